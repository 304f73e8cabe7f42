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
import org.apache.kafka.common.utils.Utils;
import org.jboss.logging.Logger;
import org.rocksdb.NativeLibraryLoader;

/** The gateway's local copies. They belong to the very topics that they were read from. */
record StateFolder(Path root) {
  private static final String CLEAN = "stopped-cleanly";

  static StateFolder open(Path parent, Cluster cluster) throws IOException, InterruptedException {
    Path root = Files.createDirectories(parent.resolve(topicIds(cluster)));
    // By default the library is unpacked under a new name each time, and kill -9 leaves it there.
    NativeLibraryLoader.getInstance().loadLibrary(root.toAbsolutePath().toString());
    return new StateFolder(root);
  }

  Path view() {
    return root.resolve("view");
  }

  /**
   * The job machine's folder. After a crash it starts empty: it could hold writes that never
   * reached the changelog, which a replay would take for done and not write again.
   */
  Path machine() throws IOException {
    Path folder = root.resolve("machine");
    if (!Files.deleteIfExists(root.resolve(CLEAN))) {
      Utils.delete(folder.toFile());
    }
    return folder;
  }

  void markCleanStop() {
    try {
      Files.createFile(root.resolve(CLEAN));
    } catch (IOException e) {
      Logger.getLogger(StateFolder.class).debug("The next start reads the changelog", e);
    }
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
