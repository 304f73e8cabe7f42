package dev.ruin.protocol.kafka;

import static java.util.Objects.requireNonNullElse;

import dev.ruin.protocol.message.Wire;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jboss.logging.Logger;

/** Makes Kafka clients from the {@code kafka.*} settings, so TLS and SASL reach all of them. */
@Singleton
public final class Cluster {
  /** The largest record, with room for its key and headers. */
  public static final int MOST_BATCH_BYTES = Wire.MOST_BYTES + (1 << 20);

  private static final Logger LOG = Logger.getLogger(Cluster.class);
  private static final int CALL_MILLIS = 4000;
  private static final int RETRY_MILLIS = 250;

  private final Map<String, Object> shared;

  Cluster(@Identifier("default-kafka-broker") Map<String, Object> shared) {
    this.shared = new HashMap<>(shared);
    this.shared.remove("group.id");
  }

  /** The shared settings, overlaid with a client's own. */
  public Map<String, Object> settings(Map<String, ?> own) {
    Map<String, Object> settings = new HashMap<>(shared);
    settings.putAll(own);
    return settings;
  }

  /** A client whose calls fail within seconds while Kafka is down. */
  public Admin admin() {
    return Admin.create(
        settings(Map.of("request.timeout.ms", CALL_MILLIS, "default.api.timeout.ms", CALL_MILLIS)));
  }

  /** A producer whose records are durable, or have failed, within seconds. */
  public KafkaProducer<String, byte[]> producer() {
    return new KafkaProducer<>(
        settings(
            Map.of(
                "max.block.ms", CALL_MILLIS,
                "request.timeout.ms", CALL_MILLIS,
                "delivery.timeout.ms", CALL_MILLIS + 1000)),
        new StringSerializer(),
        new ByteArraySerializer());
  }

  public KafkaConsumer<String, byte[]> consumer(Map<String, ?> own) {
    return new KafkaConsumer<>(
        settings(own), new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Creates the topics that are missing. It waits for a broker for as long as that takes. */
  public void create(List<NewTopic> topics) throws InterruptedException {
    List<String> names = topics.stream().map(NewTopic::name).toList();
    for (int attempt = 0; ; attempt++) {
      try (Admin admin = admin()) {
        Set<String> present = admin.listTopics().names().get();
        if (present.containsAll(names)) {
          return;
        }
        List<NewTopic> missing = topics.stream().filter(t -> !present.contains(t.name())).toList();
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
          creation.get();
        }
      } catch (ExecutionException | KafkaException e) {
        Throwable cause = requireNonNullElse(e.getCause(), e);
        if (!(cause instanceof TopicExistsException)) {
          report(cause, attempt);
        }
        Thread.sleep(RETRY_MILLIS);
      }
    }
  }

  private void report(Throwable cause, int attempt) {
    boolean expected = cause instanceof RetriableException;
    if (attempt % 20 == 0) {
      LOG.logf(
          expected ? Logger.Level.INFO : Logger.Level.WARN,
          "Waiting for Kafka at %s: %s",
          shared.get("bootstrap.servers"),
          cause.getMessage());
    }
  }
}
