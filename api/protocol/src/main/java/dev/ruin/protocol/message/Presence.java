package dev.ruin.protocol.message;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/**
 * A record of {@code ruin.workers}, keyed by an id of the process. A worker repeats it while it
 * runs, and sends a tombstone when it stops.
 *
 * @param address the host and port of its gRPC services
 */
public record Presence(String model, String address, int threads) {
  public static final Duration HEARTBEAT = Duration.ofSeconds(5);

  public Presence {
    requireNonNull(model);
    requireNonNull(address);
  }
}
