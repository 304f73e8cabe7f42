package dev.ruin.protocol.message;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.tally.Plan;
import dev.ruin.contract.tally.Tally;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record of {@code ruin.events}, keyed by job id. A job is a function of its events in order. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Event.Submitted.class, name = "submitted"),
  @JsonSubTypes.Type(value = Event.Deferred.class, name = "deferred"),
  @JsonSubTypes.Type(value = Event.Planned.class, name = "planned"),
  @JsonSubTypes.Type(value = Event.Sampled.class, name = "sampled"),
  @JsonSubTypes.Type(value = Event.Failed.class, name = "failed"),
  @JsonSubTypes.Type(value = Event.Unreadable.class, name = "unreadable"),
  @JsonSubTypes.Type(value = Event.Cancelled.class, name = "cancelled"),
  @JsonSubTypes.Type(value = Event.Deleted.class, name = "deleted")
})
public sealed interface Event {
  /** What a reply is to, and the release of the model that gives it. */
  record Source(JobRef job, Piece piece, String release, int resends) {
    public Source {
      requireNonNull(job);
      requireNonNull(piece);
      requireNonNull(release);
    }
  }

  /** A worker's answer to one piece of work. */
  sealed interface Reply extends Event {
    Source source();
  }

  /**
   * A new job.
   *
   * @param request its JSON, with the seed
   * @param refusal why a record of {@code ruin.requests} was refused; the job then fails at once
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Submitted(
      JobRef job,
      String tenant,
      @Nullable String key,
      String requestDigest,
      String model,
      String calculation,
      Map<String, String> labels,
      int scenarios,
      String request,
      Payload payload,
      Limits limits,
      @Nullable String trace,
      @Nullable Problem refusal)
      implements Event {
    public Submitted {
      Stream.of(job, tenant, requestDigest, model, calculation, labels, request, payload, limits)
          .forEach(Objects::requireNonNull);
    }
  }

  /** The plan costs too much for the short lane. */
  record Deferred(Source source) implements Reply {}

  /** A scenario's exact results and experiments, and the label that its estimates get. */
  record Planned(Source source, Map<String, JsonNode> label, Plan plan) implements Reply {}

  record Sampled(Source source, Tally tally) implements Reply {}

  /** The model refused the piece, or broke on it. */
  record Failed(Source source, Problem problem) implements Reply {}

  /** A record with this job's id could not be decoded. */
  record Unreadable(String reason) implements Event {}

  record Cancelled(JobRef job) implements Event {}

  record Deleted(JobRef job) implements Event {}
}
