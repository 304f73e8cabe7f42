package dev.ruin.worker;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.time.Duration;

/** Words for the ways in which a model can go wrong. */
public final class Faults {
  private static final int LONGEST_MESSAGE = 500;

  private Faults() {}

  public static Problem of(Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal.problem();
    }
    String text = thrown.toString();
    return Problem.of(
        500,
        "Model failure",
        "The model failed: " + text.substring(0, Math.min(text.length(), LONGEST_MESSAGE)));
  }

  static Problem hung(Duration limit) {
    return Problem.of(
        500,
        "Model timeout",
        "The model gave no answer in time; the limit is %s s.".formatted(limit.toSeconds()));
  }
}
