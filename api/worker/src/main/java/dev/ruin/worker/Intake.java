package dev.ruin.worker;

import dev.ruin.protocol.kafka.DeadLetters;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Piece;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.message.Work;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * Takes work from Kafka as soon as it is there, so that the crews choose among all of it and not in
 * the order of arrival. A record counts as done only once its reply is durable.
 */
@Singleton
public final class Intake {
  private static final int MOST_WAITING = 5000;
  private static final Executor SOON = CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS);

  private record Key(JobRef job, Piece piece, Lane lane) {}

  private final Set<Key> held = ConcurrentHashMap.newKeySet();
  private final Crews crews;
  private final Membership membership;
  private final Stops stops;
  private final Performer performer;
  private final Outbox outbox;
  private final DeadLetters deadLetters;
  private final WorkerSettings settings;

  Intake(
      Crews crews,
      Membership membership,
      Stops stops,
      Performer performer,
      Outbox outbox,
      DeadLetters deadLetters,
      WorkerSettings settings) {
    this.crews = crews;
    this.membership = membership;
    this.stops = stops;
    this.performer = performer;
    this.outbox = outbox;
    this.deadLetters = deadLetters;
    this.settings = settings;
  }

  @Incoming("short")
  public CompletionStage<Void> takeShort(Message<byte[]> message) {
    return take(message, Lane.SHORT);
  }

  @Incoming("long")
  public CompletionStage<Void> takeLong(Message<byte[]> message) {
    return take(message, Lane.LONG);
  }

  private CompletionStage<Void> take(Message<byte[]> message, Lane lane) {
    IncomingKafkaRecordMetadata<?, ?> record =
        message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
    TopicPartition partition = new TopicPartition(record.getTopic(), record.getPartition());
    membership
        .offsets(lane)
        .open(partition, record.getOffset())
        .ifPresent(
            done -> {
              try {
                queue(Wire.read(message.getPayload(), Work.class), lane, partition, done);
              } catch (Wire.Undecodable e) {
                bury(record, message.getPayload(), String.valueOf(e.getMessage()), done);
              }
            });
    return room(lane);
  }

  private void queue(Work work, Lane lane, TopicPartition partition, Runnable done) {
    Key key = new Key(work.job(), work.piece(), lane);
    // Work that is overdue only because it waits here comes a second time.
    if (stops.has(work.job()) || !held.add(key)) {
      done.run();
      return;
    }
    Duration timeout =
        lane == Lane.LONG && work.piece().plans()
            ? settings.planTimeout()
            : settings.shardTimeout();
    Consumer<Optional<byte[]>> reply =
        answer -> {
          held.remove(key);
          answer.ifPresentOrElse(
              bytes -> after(outbox.send(Topics.EVENTS, work.job().id(), bytes), done), done);
        };
    Delivery delivery = new Delivery(work, lane, partition, timeout, performer, reply);
    crews.of(lane).add(delivery);
    if (stops.has(work.job())) {
      crews.of(lane).drop(delivery::equals);
    }
  }

  private void bury(
      IncomingKafkaRecordMetadata<?, ?> record, byte[] value, String reason, Runnable done) {
    Headers headers =
        deadLetters.note(record.getTopic(), record.getPartition(), record.getOffset(), reason);
    String id = Objects.toString(record.getKey(), "");
    after(
        CompletableFuture.allOf(
            outbox.send(new ProducerRecord<>(Topics.DEAD_LETTERS, null, id, value, headers)),
            outbox.send(Topics.EVENTS, id, Wire.write(new Event.Unreadable(reason)))),
        done);
  }

  /** A reply that Kafka would not take for minutes is given up: the gateway asks again. */
  @SuppressWarnings("FutureReturnValueIgnored") // The connector logs a failed write.
  private static void after(CompletableFuture<Void> sent, Runnable done) {
    sent.whenComplete((unused, error) -> done.run());
  }

  /** The connector pauses until this completes. */
  private CompletionStage<Void> room(Lane lane) {
    return crews.of(lane).waiting() < MOST_WAITING
        ? CompletableFuture.completedStage(null)
        : CompletableFuture.supplyAsync(() -> lane, SOON).thenCompose(this::room);
  }
}
