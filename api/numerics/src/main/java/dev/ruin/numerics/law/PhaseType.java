package dev.ruin.numerics.law;

import java.util.Arrays;

/**
 * The time until a Markov chain ends: P(X > x) = α e^(Tx) 1. Every phase can be reached, but the
 * form need not be minimal. The arrays are shared: do not write.
 *
 * @param initial α; what it lacks of 1 is an atom at zero
 * @param rates the sub-generator T
 */
public record PhaseType(double[] initial, double[][] rates) {
  /** The most phases that a law reports or takes. */
  public static final int MAX_PHASES = 200;

  public int phases() {
    return initial.length;
  }

  /** The rates of ending, t = −T1. A row that adds up to zero but for rounding gives 0. */
  public double[] exits() {
    double[] exits = new double[phases()];
    for (int i = 0; i < exits.length; i++) {
      double exit = -Arrays.stream(rates[i]).sum();
      exits[i] = exit > -1e-14 * rates[i][i] ? exit : 0;
    }
    return exits;
  }

  /** P(X = 0). */
  public double atomAtZero() {
    double rest = 1 - Arrays.stream(initial).sum();
    return rest > 1e-14 ? rest : 0;
  }
}
