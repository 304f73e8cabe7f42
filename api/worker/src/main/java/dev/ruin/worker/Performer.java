package dev.ruin.worker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.tally.Plan;
import dev.ruin.contract.tally.Tally;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Piece;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.message.Work;
import dev.ruin.protocol.service.JobLog;
import dev.ruin.protocol.service.Timers;
import dev.ruin.protocol.service.Traces;
import dev.ruin.spi.engine.Task;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Does one piece of work in the calling thread, and measures it. */
@Singleton
final class Performer {
  /** The most nominal time of a plan in the short lane. */
  private static final double SHORT_SECONDS = 0.1;

  private final Tasks tasks;
  private final Traces traces;
  private final String release;
  private final Timer planTime;
  private final Timer shardTime;
  private final Counter paths;
  private final Counter failures;

  Performer(Tasks tasks, Traces traces, Announcement announcement, MeterRegistry registry) {
    this.tasks = tasks;
    this.traces = traces;
    release = announcement.release();
    String model = announcement.model().name();
    planTime = Timers.of(registry, "ruin.plan", model);
    shardTime = Timers.of(registry, "ruin.shard", model);
    paths = registry.counter("ruin.paths", "model", model);
    failures = registry.counter("ruin.work.failures", "model", model);
  }

  /** The reply as a record. It throws whatever the model does. */
  byte[] perform(Work work, Lane lane) {
    Piece piece = work.piece();
    Span span =
        traces.start(
            piece.plans() ? "plan" : "shard", SpanKind.CONSUMER, work.job().id(), work.trace());
    span.setAttribute("ruin.scenario", piece.scenario());
    long start = System.nanoTime();
    try {
      Event reply = piece.plans() ? plan(work, lane) : shard(work, span);
      (piece.plans() ? planTime : shardTime)
          .record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
      return Wire.sized(Wire.write(reply));
    } catch (RuntimeException | Error e) {
      if (!Thread.currentThread().isInterrupted()) {
        span.setStatus(StatusCode.ERROR, Faults.of(e).title());
      }
      throw e;
    } finally {
      span.end();
    }
  }

  /** The reply that fails the job. */
  byte[] failure(Work work, Problem problem, @Nullable Throwable cause) {
    tasks.forget(work);
    if (problem.status() >= 500) {
      failures.increment();
      JobLog.warn(work.job().id(), "fails: " + problem.title(), cause);
    }
    return Wire.write(new Event.Failed(source(work), problem));
  }

  private Event plan(Work work, Lane lane) {
    Task task = tasks.task(work);
    if (lane == Lane.SHORT && task.cost().seconds() > SHORT_SECONDS) {
      return new Event.Deferred(source(work));
    }
    Plan plan = task.plan();
    if (plan.experiments().isEmpty()) {
      tasks.forget(work);
    }
    Map<String, JsonNode> label = tasks.request(work).scenarios().label(work.piece().scenario());
    return new Event.Planned(source(work), label, plan);
  }

  private Event shard(Work work, Span span) {
    Piece piece = work.piece();
    Tally tally = tasks.task(work).shard(piece.experiment(), piece.shard());
    paths.increment((double) tally.paths());
    span.setAttribute("ruin.shard", piece.shard()).setAttribute("ruin.paths", tally.paths());
    return new Event.Sampled(source(work), tally);
  }

  private Event.Source source(Work work) {
    return new Event.Source(work.job(), work.piece(), release, work.resends());
  }
}
