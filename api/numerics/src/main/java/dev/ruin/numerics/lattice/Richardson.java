package dev.ruin.numerics.lattice;

import dev.ruin.numerics.Bracket;

/**
 * The limit of results at steps h, h/2, h/4, …, whose error falls as h^order. The bracket is a
 * convergence estimate with a safety margin, not a bound.
 */
public final class Richardson {
  private Richardson() {}

  /** For a mean-preserving lattice, whose order is 2. */
  public static Bracket limit(double... values) {
    return ofOrder(2, values);
  }

  /**
   * Uses the last three values, coarsest first. If their changes shrink as the order says, the
   * error is twice the change of the extrapolated value, and a tenth of the last correction in case
   * that is small by chance. Otherwise, and for two values, it is twice the largest recent change.
   */
  public static Bracket ofOrder(double order, double... values) {
    int last = values.length - 1;
    if (last < 1) {
      throw new IllegalArgumentException("Extrapolation needs two values.");
    }
    double ratio = Math.pow(2, order);
    double change = values[last] - values[last - 1];
    double earlier = last == 1 ? 0 : values[last - 1] - values[last - 2];
    double correction = change / (ratio - 1);
    double surprise = Math.abs(ratio * change - earlier);
    double error =
        surprise < 0.25 * Math.abs(earlier)
            ? 2 * surprise / (ratio - 1) + Math.abs(correction) / 10
            : 2 * Math.max(Math.abs(change), Math.abs(earlier) / 2);
    return Bracket.within(values[last] + correction, error + 1e-14 * Math.abs(values[last]));
  }
}
