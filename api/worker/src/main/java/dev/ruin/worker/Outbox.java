package dev.ruin.worker;

import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;

/** Everything that a worker writes to Kafka. */
@Singleton
final class Outbox {
  private final Emitter<ProducerRecord<String, byte[]>> emitter;
  private final Map<Object, CompletableFuture<Void>> unsent = new ConcurrentHashMap<>();

  // The gateway's windows bound the replies, and so the buffer.
  Outbox(
      @Channel("outbox") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
          Emitter<ProducerRecord<String, byte[]>> emitter) {
    this.emitter = emitter;
  }

  /** Completes when the record is durable. */
  CompletableFuture<Void> send(String topic, String key, byte @Nullable [] value) {
    return send(new ProducerRecord<>(topic, key, value));
  }

  CompletableFuture<Void> send(ProducerRecord<String, byte[]> record) {
    CompletableFuture<Void> sent;
    try {
      sent = emitter.send(record).toCompletableFuture();
    } catch (IllegalStateException closed) {
      return CompletableFuture.failedFuture(closed);
    }
    Object ticket = new Object();
    unsent.put(ticket, sent);
    return sent.whenComplete((done, error) -> unsent.remove(ticket));
  }

  /** Completes when all that was sent so far is durable. */
  CompletableFuture<Void> flushed() {
    return CompletableFuture.allOf(unsent.values().toArray(new CompletableFuture<?>[0]));
  }
}
