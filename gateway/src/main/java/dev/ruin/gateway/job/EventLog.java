package dev.ruin.gateway.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ruin.gateway.Refusals;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Payload;
import dev.ruin.protocol.message.Wire;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The gateway's own writes to Kafka. Its clients are made on first use, when Kafka is known. */
@Singleton
public final class EventLog {
  private final Cluster cluster;
  private @Nullable KafkaProducer<String, byte[]> producer;
  private @Nullable Admin admin;

  EventLog(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Completes when the event is durable, or fails within seconds. */
  CompletableFuture<RecordMetadata> append(JobRef job, Event event) {
    return send(new ProducerRecord<>(Topics.EVENTS, job.id(), Wire.write(event)));
  }

  /** Puts a request where the workers will find it. */
  Payload payload(String id, String request) {
    if (request.length() <= Payload.MOST_INLINE_CHARACTERS) {
      return Payload.inline(request);
    }
    ProducerRecord<String, byte[]> record =
        new ProducerRecord<>(Topics.PAYLOADS, 0, id, request.getBytes(UTF_8));
    return Payload.stored(request, Refusals.awaitKafka(send(record)).offset());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  public CompletableFuture<RecordMetadata> send(ProducerRecord<String, byte[]> record) {
    CompletableFuture<RecordMetadata> sent = new CompletableFuture<>();
    try {
      producer()
          .send(
              record,
              (place, error) -> {
                if (error == null) {
                  sent.complete(place);
                } else {
                  sent.completeExceptionally(error);
                }
              });
    } catch (KafkaException e) {
      sent.completeExceptionally(e);
    }
    return sent;
  }

  public synchronized Admin admin() {
    if (admin == null) {
      try {
        admin = cluster.admin();
      } catch (KafkaException unresolved) {
        throw Refusals.kafkaDown();
      }
    }
    return admin;
  }

  @PreDestroy
  synchronized void close() {
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  private synchronized KafkaProducer<String, byte[]> producer() {
    if (producer == null) {
      producer = cluster.producer();
    }
    return producer;
  }
}
