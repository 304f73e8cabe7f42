package dev.ruin.cli.client;

import dev.ruin.contract.result.Refusal;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;

/** Waits out a gateway that is restarting or busy, for a limited time. */
final class Patience {
  private static final Duration LIMIT = Duration.ofMinutes(2);
  private static final Set<Integer> PASSING = Set.of(429, 502, 503, 504);

  private final Consumer<String> notes;
  private long firstFailure;
  private long pauseMillis;

  Patience(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Whether trying again may help. */
  static boolean isPassing(RuntimeException failure) {
    return failure instanceof Unreachable
        || (failure instanceof Refusal refusal && PASSING.contains(refusal.problem().status()));
  }

  /** Pauses before the next attempt, or throws the failure if there should be none. */
  void endure(RuntimeException failure) {
    if (!isPassing(failure)) {
      throw failure;
    }
    if (pauseMillis == 0) {
      firstFailure = System.nanoTime();
      notes.accept("Trying again for up to 2 minutes: " + failure.getMessage());
    } else if (System.nanoTime() - firstFailure > LIMIT.toNanos()) {
      throw failure;
    }
    pauseMillis = Math.min(2 * pauseMillis + 200, 3000);
    try {
      Thread.sleep(pauseMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure;
    }
  }

  /** The gateway answered, so the next failure starts a new wait. */
  void reset() {
    pauseMillis = 0;
  }
}
