package dev.ruin.protocol.job;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One snapshot of a job. Times are in ISO 8601.
 *
 * @param key the idempotency key that it was submitted with
 * @param requestDigest tells a repeat of the request from another one under the same key
 * @param release of the model that computed the result
 * @param request absent in a summary
 * @param result absent in a summary, while queued, and after a failure
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Job(
    int format,
    String id,
    String tenant,
    @Nullable String key,
    String model,
    String calculation,
    Map<String, String> labels,
    String requestDigest,
    State state,
    String createdAt,
    @Nullable String startedAt,
    @Nullable String finishedAt,
    @Nullable String release,
    Progress progress,
    @Nullable Problem error,
    @Nullable JsonNode request,
    @Nullable Result result) {

  public Job {
    Stream.of(id, tenant, model, labels, requestDigest, state, createdAt, progress)
        .forEach(Objects::requireNonNull);
  }

  /**
   * How far a job is.
   *
   * @param sequence rises with every snapshot, in steps of any size
   */
  public record Progress(long sequence, double fraction) {}

  @JsonIgnoreProperties({"request", "result"})
  private interface WithoutBulk {}

  private static final ObjectReader SUMMARIES =
      Json.MAPPER.copy().addMixIn(Job.class, WithoutBulk.class).readerFor(Job.class);

  /** Reads all but the request and the result, which can be megabytes. */
  public static Job summaryOf(byte[] json) {
    try {
      return SUMMARIES.readValue(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
