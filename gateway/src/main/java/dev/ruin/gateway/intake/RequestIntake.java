package dev.ruin.gateway.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.access.Tenants;
import dev.ruin.gateway.job.Submission;
import dev.ruin.gateway.job.Submissions;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Digest;
import dev.ruin.protocol.service.Chores;
import dev.ruin.protocol.service.Traces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;

/**
 * Turns records of {@code ruin.requests} into jobs. A record is committed once its job, or its
 * refusal, is on {@code ruin.jobs}. A tenant at its limit is not refused: its partition waits.
 */
@Singleton
public final class RequestIntake implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(RequestIntake.class);
  private static final Duration POLL = Duration.ofMillis(500);

  private final Cluster cluster;
  private final Submissions submissions;
  private final GatewaySettings settings;
  private final Thread thread = Chores.daemon("requests", this::run);
  private final Map<TopicPartition, Long> pausedUntil = new HashMap<>();
  private volatile boolean closed;

  RequestIntake(Cluster cluster, Submissions submissions, GatewaySettings settings) {
    this.cluster = cluster;
    this.submissions = submissions;
    this.settings = settings;
  }

  public void start() {
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
    try {
      thread.join(POLL.multipliedBy(8).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    Map<String, Object> own =
        Map.of(
            "group.id",
            "ruin.gateway.requests",
            "enable.auto.commit",
            false,
            "isolation.level",
            "read_committed",
            "max.poll.records",
            50,
            "fetch.max.bytes",
            4 << 20,
            "session.timeout.ms",
            settings.sessionTimeoutMs(),
            "heartbeat.interval.ms",
            settings.heartbeatMs());
    while (!closed) {
      try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(own)) {
        consumer.subscribe(List.of(Topics.REQUESTS));
        while (!closed) {
          poll(consumer);
        }
      } catch (RuntimeException e) {
        LOG.warnf("Reading %s failed and starts again: %s", Topics.REQUESTS, e);
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }

  private void poll(KafkaConsumer<String, byte[]> consumer) {
    long now = System.nanoTime();
    consumer.resume(
        consumer.paused().stream()
            .filter(p -> now - pausedUntil.getOrDefault(p, now) >= 0)
            .toList());
    ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
    Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>(records.nextOffsets());
    for (TopicPartition partition : records.partitions()) {
      firstUnsettled(records.records(partition))
          .ifPresent(
              offset -> {
                done.put(partition, new OffsetAndMetadata(offset));
                consumer.seek(partition, offset);
                consumer.pause(List.of(partition));
                pausedUntil.put(partition, System.nanoTime() + POLL.toNanos());
              });
    }
    if (!done.isEmpty()) {
      // If this is lost the records come again, and give the same jobs.
      consumer.commitAsync(done, (offsets, error) -> {});
    }
  }

  /** Submits the records together, and gives the offset of the first that must be tried again. */
  private OptionalLong firstUnsettled(List<ConsumerRecord<String, byte[]>> records) {
    List<CompletableFuture<Snapshot>> outcomes = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      try {
        outcomes.add(
            submissions.submit(
                submission(record), requireNonNullElse(record.value(), new byte[0])));
      } catch (RuntimeException e) {
        Problem problem = Refusals.problem(e);
        outcomes.add(CompletableFuture.failedFuture(new Refusal(problem)));
        if (passing(problem)) {
          break;
        }
      }
    }
    for (int i = 0; i < outcomes.size(); i++) {
      if (!settle(records.get(i), outcomes.get(i))) {
        return OptionalLong.of(records.get(i).offset());
      }
    }
    return OptionalLong.empty();
  }

  private boolean settle(
      ConsumerRecord<String, byte[]> record, CompletableFuture<Snapshot> outcome) {
    Optional<Problem> refusal = problem(outcome);
    if (refusal.isEmpty() || passing(refusal.get())) {
      return refusal.isEmpty();
    }
    // The refusal has an id of its own, which leaves the key free for a corrected request.
    String key =
        record.key() == null
            ? null
            : record.key().substring(0, Math.min(record.key().length(), 1024));
    Submission refused = new Submission(tenant(record), key, placeId(record), null);
    return problem(submissions.refuse(refused, refusal.get())).isEmpty();
  }

  private static Optional<Problem> problem(CompletableFuture<Snapshot> outcome) {
    try {
      Refusals.awaitKafka(outcome);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal.problem());
    }
  }

  private static boolean passing(Problem problem) {
    return problem.status() == 429 || problem.status() == 503;
  }

  private static Submission submission(ConsumerRecord<String, byte[]> record) {
    String trace = header(record, Traces.HEADER).orElse(null);
    return record.key() == null || record.key().isEmpty()
        ? new Submission(tenant(record), null, placeId(record), trace)
        : Submission.of(tenant(record), record.key(), trace);
  }

  /** An id that is the same whenever this record is read. */
  private static String placeId(ConsumerRecord<String, byte[]> record) {
    return Digest.of(record.partition() + "/" + record.offset() + "/" + record.timestamp());
  }

  private static String tenant(ConsumerRecord<String, byte[]> record) {
    return header(record, "tenant").orElse(Tenants.DEFAULT);
  }

  private static Optional<String> header(ConsumerRecord<String, byte[]> record, String name) {
    return Optional.ofNullable(record.headers().lastHeader(name))
        .map(Header::value)
        .map(value -> new String(value, 0, Math.min(value.length, 256), UTF_8));
  }
}
