package dev.ruin.protocol.message;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * How a request reaches the workers: a small one inside each piece of work, and a large one by its
 * place on the topic {@code ruin.payloads}.
 *
 * @param digest of the request's JSON
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Payload(String digest, @Nullable String json, long offset) {
  public static final int MOST_INLINE_CHARACTERS = 4096;

  public Payload {
    requireNonNull(digest);
  }

  public static Payload inline(String json) {
    return new Payload(Digest.of(json), json, -1);
  }

  public static Payload stored(String json, long offset) {
    return new Payload(Digest.of(json), null, offset);
  }
}
