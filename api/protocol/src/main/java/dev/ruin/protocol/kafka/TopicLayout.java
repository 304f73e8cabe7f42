package dev.ruin.protocol.kafka;

import dev.ruin.protocol.message.Lane;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** How topics are made. One that exists is left as it is. */
@Singleton
public final class TopicLayout {
  /** A copy of {@code ruin.jobs} that is older than this may have missed deletions. */
  public static final Duration TOMBSTONE_LIFE = Duration.ofDays(7);

  private static final Duration QUEUE_LIFE = Duration.ofDays(7);
  private static final Duration SEGMENT_LIFE = Duration.ofHours(6);

  private final int partitions;
  private final short replication;

  TopicLayout(
      @ConfigProperty(name = "ruin.topics.partitions") int partitions,
      @ConfigProperty(name = "ruin.topics.replication") short replication) {
    this.partitions = partitions;
    this.replication = replication;
  }

  /** The topics that any service may be the first to need. */
  public List<NewTopic> shared() {
    Duration hour = Duration.ofHours(1);
    return List.of(
        topic(Topics.EVENTS, partitions, kept(QUEUE_LIFE)),
        topic(Topics.MODELS, 1, Map.of("cleanup.policy", "compact")),
        topic(Topics.WORKERS, 1, Map.of("retention.ms", millis(hour), "segment.ms", millis(hour))),
        topic(Topics.STOPS, 1, kept(Duration.ofDays(1))),
        topic(Topics.PAYLOADS, 1, kept(Duration.ofDays(30))),
        topic(Topics.DEAD_LETTERS, 1, kept(Duration.ofDays(30))));
  }

  /** The topics of clients. */
  public List<NewTopic> open() {
    return List.of(
        topic(Topics.REQUESTS, partitions, kept(QUEUE_LIFE)),
        topic(
            Topics.JOBS,
            partitions,
            Map.of("cleanup.policy", "compact", "delete.retention.ms", millis(TOMBSTONE_LIFE))));
  }

  public List<NewTopic> work(String model) {
    return Stream.of(Lane.values())
        .map(lane -> topic(Topics.work(model, lane), partitions, kept(QUEUE_LIFE)))
        .toList();
  }

  /** The settings that every topic has. */
  public Map<String, String> common() {
    return Map.of(
        "max.message.bytes", String.valueOf(Cluster.MOST_BATCH_BYTES),
        "min.insync.replicas", replication >= 3 ? "2" : "1",
        "segment.ms", millis(SEGMENT_LIFE));
  }

  public short replication() {
    return replication;
  }

  private NewTopic topic(String name, int count, Map<String, String> own) {
    Map<String, String> settings = new HashMap<>(common());
    settings.putAll(own);
    return new NewTopic(name, count, replication).configs(settings);
  }

  private static Map<String, String> kept(Duration time) {
    return Map.of("retention.ms", millis(time));
  }

  private static String millis(Duration time) {
    return String.valueOf(time.toMillis());
  }
}
