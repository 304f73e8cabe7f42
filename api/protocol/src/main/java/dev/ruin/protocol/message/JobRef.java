package dev.ruin.protocol.message;

import static java.util.Objects.requireNonNull;

/**
 * One job. The id alone is not enough: after a deletion, its idempotency key gives the id again.
 *
 * @param createdAt in ISO 8601
 */
public record JobRef(String id, String createdAt) {
  public JobRef {
    requireNonNull(id);
    requireNonNull(createdAt);
  }
}
