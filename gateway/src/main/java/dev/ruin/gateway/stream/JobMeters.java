package dev.ruin.gateway.stream;

import static java.util.Objects.requireNonNull;

import dev.ruin.gateway.machine.Effect;
import dev.ruin.gateway.machine.OpenJob;
import dev.ruin.gateway.machine.Start;
import dev.ruin.gateway.machine.Step;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.service.JobLog;
import dev.ruin.protocol.service.Timers;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts and logs what happens to jobs. After a crash, the last few are counted twice. */
@Singleton
final class JobMeters {
  private final MeterRegistry registry;
  private final Timer eventTime;
  private final Map<String, Meters> byModel = new ConcurrentHashMap<>();

  private record Meters(
      Counter submitted, Map<State, Counter> finished, Counter retries, Timer waits, Timer lives) {}

  JobMeters(MeterRegistry registry) {
    this.registry = registry;
    eventTime = registry.timer("ruin.event");
  }

  /** Makes a model's series exist at zero, so that their first rise is seen. */
  void add(@Observes Announcement announcement) {
    of(announcement.model().name());
  }

  void handled(long nanos) {
    eventTime.record(nanos, TimeUnit.NANOSECONDS);
  }

  void stepped(Event.Submitted job, @Nullable OpenJob before, Step step) {
    Meters meters = of(job.model());
    if (before == null) {
      meters.submitted.increment();
    }
    for (Effect effect : step.effects()) {
      if (effect instanceof Effect.Send send && send.work().resends() > 0) {
        meters.retries.increment();
      } else if (effect instanceof Effect.Publish publish) {
        published(meters, before == null ? null : before.start(), publish.job());
      }
    }
  }

  private static void published(Meters meters, @Nullable Start before, Job job) {
    Instant created = Instant.parse(job.createdAt());
    if (job.finishedAt() != null) {
      Duration life = Duration.between(created, Instant.parse(job.finishedAt()));
      requireNonNull(meters.finished.get(job.state())).increment();
      meters.lives.record(life);
      JobLog.info(job.id(), job.state().word() + " after " + life.toMillis() + " ms");
    } else if (before == null && job.startedAt() != null) {
      meters.waits.record(Duration.between(created, Instant.parse(job.startedAt())));
    } else if (before != null && !before.release().equals(job.release())) {
      JobLog.warn(job.id(), "starts afresh on the release " + job.release(), null);
    }
  }

  private Meters of(String model) {
    return byModel.computeIfAbsent(
        model,
        name ->
            new Meters(
                registry.counter("ruin.jobs.submitted", "model", name),
                Stream.of(State.values())
                    .filter(State::ended)
                    .collect(
                        Collectors.toMap(
                            state -> state,
                            state ->
                                registry.counter(
                                    "ruin.jobs.finished", "model", name, "state", state.word()))),
                registry.counter("ruin.retries", "model", name),
                Timers.of(registry, "ruin.job.wait", name),
                Timers.of(registry, "ruin.job.duration", name)));
  }
}
