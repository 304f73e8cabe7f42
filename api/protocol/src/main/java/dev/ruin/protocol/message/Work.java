package dev.ruin.protocol.message;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ruin.contract.input.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A record of a work topic, keyed by job id.
 *
 * @param resends how often in a row the job's work has been overdue
 * @param trace the W3C {@code traceparent} of the submission
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Work(
    JobRef job,
    String tenant,
    Piece piece,
    Payload request,
    Limits limits,
    int resends,
    @Nullable String trace) {
  public Work {
    requireNonNull(job);
    requireNonNull(tenant);
    requireNonNull(piece);
    requireNonNull(request);
    requireNonNull(limits);
  }
}
