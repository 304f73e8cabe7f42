package dev.ruin.gateway.job;

import dev.ruin.contract.input.Limits;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.view.JobView;
import dev.ruin.gateway.view.OpenJobs;
import dev.ruin.gateway.view.Snapshot;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Payload;
import dev.ruin.protocol.service.Traces;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** Stores new jobs. One is accepted only when it has been read back from {@code ruin.jobs}. */
@Singleton
public final class Submissions {
  private final Admission admission;
  private final EventLog log;
  private final JobView view;
  private final Traces traces;
  private final Limits limits;
  private final GatewaySettings settings;

  /** By tenant, the jobs on their way that the view cannot count yet. */
  private final Map<String, Integer> arriving = new ConcurrentHashMap<>();

  Submissions(
      Admission admission,
      EventLog log,
      JobView view,
      Traces traces,
      Limits limits,
      GatewaySettings settings) {
    this.admission = admission;
    this.log = log;
    this.view = view;
    this.traces = traces;
    this.limits = limits;
    this.settings = settings;
  }

  /**
   * Starts a job, or finds the one that this repeats. It can block for seconds if Kafka is down.
   *
   * @return a future that ends by itself, for {@link Refusals#awaitKafka}
   * @throws Refusal for a bad request, or one past a limit
   */
  public CompletableFuture<Snapshot> submit(Submission submission, byte[] body) {
    Admission.Admitted admitted = admission.check(body);
    Optional<Snapshot> known =
        submission.key() == null ? Optional.empty() : view.get(submission.id());
    if (known.isPresent()) {
      return CompletableFuture.completedFuture(same(known.get(), admitted));
    }
    String tenant = submission.tenant();
    Span span = traces.start("submit", SpanKind.PRODUCER, submission.id(), submission.trace());
    int coming = arriving.merge(tenant, 1, Integer::sum);
    Runnable arrived =
        () -> {
          arriving.computeIfPresent(tenant, (unused, count) -> count == 1 ? null : count - 1);
          span.end();
        };
    try {
      checkRoom(tenant, coming, body.length);
      Request request = admitted.request();
      return store(
              new Event.Submitted(
                  newRef(submission),
                  tenant,
                  submission.key(),
                  admitted.digest(),
                  request.model(),
                  request.calculation().type(),
                  request.labels(),
                  request.scenarios().count(),
                  admitted.json(),
                  log.payload(submission.id(), admitted.json()),
                  limits,
                  Traces.parent(span),
                  null))
          .whenComplete((job, error) -> arrived.run())
          .thenApply(job -> same(job, admitted));
    } catch (RuntimeException e) {
      arrived.run();
      throw e;
    }
  }

  /**
   * Stores a refusal as a job that has failed, for a client that has no other way to hear of it.
   */
  public CompletableFuture<Snapshot> refuse(Submission submission, Problem refusal) {
    String nothing = "{}";
    return store(
        new Event.Submitted(
            newRef(submission),
            submission.tenant(),
            submission.key(),
            "",
            "",
            "",
            Map.of(),
            0,
            nothing,
            Payload.inline(nothing),
            limits,
            null,
            refusal));
  }

  private CompletableFuture<Snapshot> store(Event.Submitted submitted) {
    Duration patience = settings.jobs().acceptTimeout();
    return log.append(submitted.job(), submitted)
        .thenCompose(
            stored -> view.await(submitted.job().id(), Optional::isPresent, patience, true))
        .thenApply(
            job ->
                job.orElseThrow(
                    () ->
                        Refusals.unavailable(
                            "The job was not confirmed in time, and may still start. With an"
                                + " Idempotency-Key it is safe to try again.")));
  }

  private void checkRoom(String tenant, int coming, int bytes) {
    OpenJobs.Load load = view.open().of(tenant);
    GatewaySettings.LimitSettings most = settings.limits();
    if (load.jobs() + coming > most.openJobs()) {
      throw Refusals.tooMany("Too many jobs are open; the limit is " + most.openJobs() + ".");
    }
    if (load.jobs() > 0 && load.bytes() + (long) coming * bytes > most.openBytes()) {
      throw Refusals.tooMany(
          "The open jobs are too large together; the limit is " + most.openBytes() + " bytes.");
    }
  }

  private static JobRef newRef(Submission submission) {
    return new JobRef(submission.id(), Instant.now().truncatedTo(ChronoUnit.MICROS).toString());
  }

  private static Snapshot same(Snapshot job, Admission.Admitted admitted) {
    if (!job.summary().requestDigest().equals(admitted.digest())) {
      throw Refusal.of(
          "Idempotency-Key",
          "belongs to the job " + job.summary().id() + ", whose request differs");
    }
    return job;
  }
}
