package dev.ruin.gateway;

import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.rocksdb.NativeLibraryLoader;

/** The gateway's local copies. They belong to the very topics that they were read from. */
record StateFolder(Path root) {
  static StateFolder open(Path parent, Cluster cluster) throws IOException, InterruptedException {
    Path root = Files.createDirectories(parent.resolve(topicIds(cluster)));
    // By default the library is unpacked under a new name each time, and kill -9 leaves it there.
    NativeLibraryLoader.getInstance().loadLibrary(root.toAbsolutePath().toString());
    return new StateFolder(root);
  }

  Path part(String name) {
    return root.resolve(name);
  }

  boolean exists() {
    return Files.isDirectory(root);
  }

  private static String topicIds(Cluster cluster) throws InterruptedException {
    while (true) {
      try (Admin admin = cluster.admin()) {
        return Digest.of(
            admin
                .describeTopics(List.of(Topics.EVENTS, Topics.JOBS))
                .allTopicNames()
                .get()
                .values()
                .stream()
                .map(TopicDescription::topicId)
                .map(String::valueOf)
                .sorted()
                .toArray(String[]::new));
      } catch (ExecutionException notYet) {
        Thread.sleep(250);
      }
    }
  }
}
