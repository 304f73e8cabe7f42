package dev.ruin.gateway.machine;

import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Result;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.Wire;
import org.jspecify.annotations.Nullable;

/** Shows a job as clients see it. */
final class Snapshots {
  private static final long LEAST_GAP_MILLIS = 200;

  private Snapshots() {}

  static Job of(OpenJob job) {
    return of(job, job.start() == null ? State.QUEUED : State.RUNNING, null, null);
  }

  static Job of(OpenJob job, State state, @Nullable String finishedAt, @Nullable Problem error) {
    Event.Submitted submitted = job.submitted();
    Start start = job.start();
    double fraction = job.scenarios().stream().mapToDouble(Scenario::fraction).average().orElse(0);
    return new Job(
        Wire.FORMAT,
        submitted.job().id(),
        submitted.tenant(),
        submitted.key(),
        submitted.model(),
        submitted.calculation(),
        submitted.labels(),
        submitted.requestDigest(),
        state,
        submitted.job().createdAt(),
        start == null ? null : start.at(),
        finishedAt,
        start == null ? null : start.release(),
        new Job.Progress(job.sequence() + (state.ended() ? 1 : 0), fraction),
        error,
        new POJONode(new RawValue(submitted.request())),
        state == State.QUEUED || state == State.FAILED
            ? null
            : Result.join(job.scenarios().stream().map(Scenario::result).toList()));
  }

  /** The time between snapshots: a fifth of a second, and about a second more for each megabyte. */
  static long gapMillis(OpenJob job) {
    return LEAST_GAP_MILLIS + job.submitted().request().length() / 1000 + job.estimates() / 5;
  }
}
