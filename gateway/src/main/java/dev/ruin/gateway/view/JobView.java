package dev.ruin.gateway.view;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Tail;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.JobRef;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Follows {@code ruin.jobs}, drops what a replay repeats, and tells watchers of the rest. */
@Singleton
public final class JobView implements Tail.Reader, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(JobView.class);
  private static final Duration CATCH_UP_TIME = Duration.ofSeconds(5);
  private static final Duration ALIVE_PERIOD = Duration.ofHours(1);

  private final Tail tail;
  private final OpenJobs open = new OpenJobs();
  private final Map<String, Set<Watcher>> watchers = new ConcurrentHashMap<>();
  private volatile @Nullable JobArchive archive;
  private volatile boolean stopping;
  private Instant alive = Instant.EPOCH;

  JobView(Cluster cluster) {
    tail = new Tail(cluster, List.of(Topics.JOBS), this);
  }

  /** The future completes once the view holds every job that there was at its start. */
  public CompletableFuture<Void> start(Path folder) {
    JobArchive opened = new JobArchive(folder, Instant.now());
    opened.forEachOpen(snapshot -> open.update(snapshot.summary().id(), snapshot));
    archive = opened;
    return tail.start();
  }

  /** Completes once the view holds all that any replica has shown so far. */
  public CompletableFuture<Void> caughtUp(Admin admin) {
    return tail.caughtUp(admin, CATCH_UP_TIME);
  }

  public Optional<Snapshot> get(String id) {
    return archive().get(id);
  }

  public JobQuery.Page list(JobQuery query) {
    return archive().list(query);
  }

  public List<JobRef> endedBefore(Instant time, int most) {
    return archive().endedBefore(time, most);
  }

  public OpenJobs open() {
    return open;
  }

  /** Tells the watcher of changes from now on, until the returned action is run. */
  public Runnable watch(String id, Watcher watcher) {
    watchers.compute(
        id,
        (unused, present) -> {
          Set<Watcher> all = present == null ? ConcurrentHashMap.newKeySet() : present;
          all.add(watcher);
          return all;
        });
    if (stopping) {
      watcher.dismissed();
    }
    return () ->
        watchers.computeIfPresent(
            id, (unused, all) -> all.remove(watcher) && all.isEmpty() ? null : all);
  }

  /**
   * Completes with the job, or with its absence, as soon as that meets the condition. At the
   * timeout it completes with the job as it is.
   *
   * @param patient whether to wait on while the gateway drains
   */
  public CompletableFuture<Optional<Snapshot>> await(
      String id, Predicate<Optional<Snapshot>> condition, Duration timeout, boolean patient) {
    CompletableFuture<Optional<Snapshot>> met = new CompletableFuture<>();
    Consumer<Optional<Snapshot>> check =
        job -> {
          if (condition.test(job)) {
            met.complete(job);
          }
        };
    Runnable unwatch =
        watch(
            id,
            new Watcher() {
              @Override
              public void changed(Snapshot snapshot) {
                check.accept(Optional.of(snapshot));
              }

              @Override
              public void deleted() {
                check.accept(Optional.empty());
              }

              @Override
              public void dismissed() {
                if (!patient) {
                  met.complete(get(id));
                }
              }
            });
    check.accept(get(id));
    return met.orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(late -> get(id))
        .whenComplete((job, error) -> unwatch.run());
  }

  public void endWatches() {
    stopping = true;
    watchers.values().forEach(all -> all.forEach(Watcher::dismissed));
  }

  @Override
  public long start(TopicPartition partition, long end) {
    return archive().next(partition.partition());
  }

  @Override
  public void read(ConsumerRecords<String, byte[]> records) {
    for (ConsumerRecord<String, byte[]> record : records) {
      String id = requireNonNullElse(record.key(), "");
      if (record.value() == null) {
        apply(id, null);
      } else {
        decode(id, record).ifPresent(snapshot -> apply(id, snapshot));
      }
    }
    records
        .nextOffsets()
        .forEach((partition, next) -> archive().readUpTo(partition.partition(), next.offset()));
    Instant now = Instant.now();
    if (now.isAfter(alive.plus(ALIVE_PERIOD))) {
      alive = now;
      archive().alive(now);
    }
  }

  @Override
  public void close() {
    tail.close();
  }

  private void apply(String id, @Nullable Snapshot next) {
    Job old = open.get(id).or(() -> get(id).map(Snapshot::summary)).orElse(null);
    boolean repeated =
        old != null
            && next != null
            && old.createdAt().equals(next.summary().createdAt())
            && (old.state().ended()
                || (!next.ended() && next.sequence() <= old.progress().sequence()));
    if (repeated) {
      return;
    }
    archive().replace(old, next);
    open.update(id, next);
    for (Watcher watcher : watchers.getOrDefault(id, Set.of())) {
      if (next == null) {
        watcher.deleted();
      } else {
        watcher.changed(next);
      }
    }
  }

  private static Optional<Snapshot> decode(String id, ConsumerRecord<String, byte[]> record) {
    try {
      Job job = Job.summaryOf(record.value());
      if (job.id().equals(id)) {
        return Optional.of(new Snapshot(job, record.value()));
      }
    } catch (RuntimeException e) {
      LOG.debug("Not a job", e);
    }
    LOG.warnf(
        "%s/%d/%d is no job, and is skipped", record.topic(), record.partition(), record.offset());
    return Optional.empty();
  }

  private JobArchive archive() {
    return requireNonNull(archive, "The view has not started");
  }
}
