package dev.ruin.gateway.job;

import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.Gate;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.view.JobQuery;
import dev.ruin.gateway.view.JobView;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.message.Event;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Reads, cancels and deletes a tenant's jobs. These calls may block for seconds. */
@Singleton
public final class Jobs {
  private static final double LONGEST_WAIT_SECONDS = 3600;
  private static final Duration LIST_PATIENCE = Duration.ofSeconds(1);

  private final Gate gate;
  private final JobView view;
  private final EventLog log;
  private final Duration patience;

  Jobs(Gate gate, JobView view, EventLog log, GatewaySettings settings) {
    this.gate = gate;
    this.view = view;
    this.log = log;
    patience = settings.jobs().acceptTimeout();
  }

  /** Checks how long a client wants to wait. */
  public static Duration waitOf(double seconds) {
    if (!(seconds >= 0 && seconds <= LONGEST_WAIT_SECONDS)) {
      throw Refusal.of(
          "wait", "must be a number of seconds from 0 to " + (int) LONGEST_WAIT_SECONDS);
    }
    return Duration.ofMillis((long) (seconds * 1000));
  }

  /** Another replica may just have accepted the job, so 404 is said only after catching up. */
  public Snapshot get(String tenant, String id) {
    gate.pass();
    Optional<Snapshot> job = view.get(id);
    if (job.isEmpty()) {
      Refusals.awaitKafka(view.caughtUp(log.admin()));
      job = view.get(id);
    }
    return job.filter(found -> found.summary().tenant().equals(tenant))
        .orElseThrow(Refusals::noSuchJob);
  }

  /** The job at its end, or as it is when the time is up. It does not block. */
  public CompletableFuture<Snapshot> awaitEnd(Snapshot job, Duration wait) {
    if (job.ended() || wait.isZero()) {
      return CompletableFuture.completedFuture(job);
    }
    return view.await(job.summary().id(), Jobs::over, wait, false)
        .thenApply(now -> now.orElseThrow(Refusals::noSuchJob));
  }

  /** While Kafka is down, the list is what this replica last saw. */
  public JobQuery.Page list(JobQuery query) {
    gate.pass();
    view.caughtUp(log.admin())
        .orTimeout(LIST_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(down -> null)
        .join();
    return view.list(query);
  }

  /** The job once it has ended, which may be in another state if that came first. */
  public Snapshot cancel(String tenant, String id) {
    Snapshot job = get(tenant, id);
    return job.ended()
        ? job
        : change(job, new Event.Cancelled(job.ref()), Jobs::over).orElseThrow(Refusals::noSuchJob);
  }

  public void delete(String tenant, String id) {
    Snapshot job = get(tenant, id);
    change(
        job,
        new Event.Deleted(job.ref()),
        now -> now.map(Snapshot::ref).filter(job.ref()::equals).isEmpty());
  }

  private Optional<Snapshot> change(Snapshot job, Event event, Predicate<Optional<Snapshot>> done) {
    Refusals.awaitKafka(log.append(job.ref(), event));
    Optional<Snapshot> now =
        Refusals.awaitKafka(view.await(job.summary().id(), done, patience, true));
    if (!done.test(now)) {
      throw Refusals.unavailable("The change is stored, but was not confirmed in time.");
    }
    return now;
  }

  private static boolean over(Optional<Snapshot> job) {
    return job.map(Snapshot::ended).orElse(true);
  }
}
