package dev.ruin.gateway.job;

import static java.util.Objects.requireNonNull;

import dev.ruin.contract.result.Problem;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.view.JobView;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.gateway.view.Watcher;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/** Streams of snapshots. Each keeps only the newest, so a slow one skips and holds up nobody. */
@Singleton
public final class Subscriptions {
  private final JobView view;
  private final int most;
  private final Map<String, Integer> byTenant = new ConcurrentHashMap<>();

  Subscriptions(JobView view, GatewaySettings settings, MeterRegistry registry) {
    this.view = view;
    most = settings.limits().streams();
    Gauge.builder("ruin.streams.open", () -> byTenant.values().stream().mapToInt(n -> n).sum())
        .register(registry);
  }

  /**
   * Streams a job from the present. Call it on the executor.
   *
   * @param seen the last sequence that the client has; 0 for none
   * @param executor runs one task at a time
   * @throws Refusal if the tenant has too many streams
   */
  public Subscription open(Snapshot job, long seen, Subscriber subscriber, Executor executor) {
    String tenant = job.summary().tenant();
    if (byTenant.merge(tenant, 1, Integer::sum) > most) {
      leave(tenant);
      throw Refusals.tooMany("Too many streams are open; the limit is " + most + ".");
    }
    return new Subscription(job, seen, subscriber, executor);
  }

  private void leave(String tenant) {
    byTenant.computeIfPresent(tenant, (unused, count) -> count == 1 ? null : count - 1);
  }

  /** One open stream. */
  public final class Subscription implements Watcher {
    private final Subscriber subscriber;
    private final Executor executor;
    private final String tenant;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final AtomicReference<Snapshot> newest;
    private final Runnable unwatch;
    private long seen;

    private Subscription(Snapshot job, long seen, Subscriber subscriber, Executor executor) {
      this.subscriber = subscriber;
      this.executor = executor;
      this.seen = seen;
      tenant = job.summary().tenant();
      newest = new AtomicReference<>(job);
      unwatch = view.watch(job.summary().id(), this);
      if (job.ended()) {
        resume();
      } else {
        view.get(job.summary().id()).ifPresentOrElse(this::changed, this::deleted);
      }
    }

    /** Call it when the connection takes more again. */
    public void resume() {
      executor.execute(this::deliver);
    }

    /** Call it when the client has gone. */
    public void close() {
      if (closed.compareAndSet(false, true)) {
        unwatch.run();
        leave(tenant);
      }
    }

    @Override
    public void changed(Snapshot snapshot) {
      newest.accumulateAndGet(
          snapshot,
          (old, next) ->
              !old.ended() && (next.ended() || next.sequence() > old.sequence()) ? next : old);
      resume();
    }

    @Override
    public void deleted() {
      executor.execute(() -> end(Optional.of(Refusals.noSuchJob().problem())));
    }

    @Override
    public void dismissed() {
      Problem stopping = Refusals.unavailable("The gateway is stopping.").problem();
      executor.execute(() -> end(Optional.of(stopping)));
    }

    private void deliver() {
      Snapshot job = requireNonNull(newest.get());
      if (closed.get() || !subscriber.ready()) {
        return;
      }
      if (job.sequence() > seen || (job.ended() && job.sequence() != seen)) {
        seen = job.sequence();
        subscriber.send(job);
      }
      if (job.ended()) {
        end(Optional.empty());
      }
    }

    private void end(Optional<Problem> early) {
      if (!closed.get()) {
        close();
        subscriber.end(early);
      }
    }
  }
}
