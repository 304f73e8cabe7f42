package dev.ruin.broker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** Runs Apache Kafka in KRaft mode on loopback: {@code Broker FOLDER PORT CONTROLLER_PORT}. */
public final class Broker {
  private Broker() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    // It must stay as given, which may be relative: Kafka splits a path at its commas.
    Path logs = folder.resolve("log");
    Files.createDirectories(logs);
    Properties settings = settings(logs, "127.0.0.1:" + args[1], "127.0.0.1:" + args[2]);
    if (!Files.exists(logs.resolve("meta.properties"))) {
      format(folder.resolve("format.properties"), settings);
    }
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
    try {
      server.startup();
    } catch (RuntimeException e) {
      System.err.println("The broker could not start: " + e);
      Runtime.getRuntime().halt(1);
    }
    server.awaitShutdown();
  }

  private static Properties settings(Path logs, String broker, String controller)
      throws IOException {
    Properties settings = new Properties();
    try (InputStream fixed = Broker.class.getResourceAsStream("/broker.properties")) {
      settings.load(fixed);
    }
    settings.setProperty("log.dirs", logs.toString());
    settings.setProperty("listeners", "PLAINTEXT://" + broker + ",CONTROLLER://" + controller);
    settings.setProperty("advertised.listeners", "PLAINTEXT://" + broker);
    settings.setProperty("controller.quorum.voters", "1@" + controller);
    return settings;
  }

  private static void format(Path file, Properties settings) throws IOException {
    try (var out = Files.newOutputStream(file)) {
      settings.store(out, null);
    }
    String[] arguments = {"format", "-c", file.toString(), "--cluster-id=" + Uuid.randomUuid()};
    if (StorageTool.execute(arguments, System.out) != 0) {
      throw new IOException("Kafka could not format " + settings.getProperty("log.dirs"));
    }
    Files.delete(file);
  }
}
