package dev.ruin.gateway.job;

import dev.ruin.contract.result.Refusal;
import dev.ruin.protocol.message.Digest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who submits a job, and under what name.
 *
 * @param id the same for every repeat of this submission, so that all meet in one partition
 * @param trace the {@code traceparent} that came with it, if the current span does not have it
 */
public record Submission(String tenant, @Nullable String key, String id, @Nullable String trace) {
  private static final int LONGEST_KEY = 256;

  /** With a key the id follows from it, and without one it is new. */
  public static Submission of(String tenant, @Nullable String key, @Nullable String trace) {
    if (key != null && (key.isEmpty() || key.length() > LONGEST_KEY)) {
      throw Refusal.of(
          "Idempotency-Key", "must have at least 1 character; the limit is " + LONGEST_KEY);
    }
    String id =
        key == null ? UUID.randomUUID().toString().replace("-", "") : Digest.of(tenant, key);
    return new Submission(tenant, key, id, trace);
  }
}
