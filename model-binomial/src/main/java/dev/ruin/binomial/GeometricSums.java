package dev.ruin.binomial;

import dev.ruin.numerics.law.AtomRun;

/** Convolution with a geometric run, in time that does not depend on the run's length. */
final class GeometricSums {
  private GeometricSums() {}

  /** sum · (1 − loss) + term. Rounding 1 − loss itself would bias a long run. */
  static double carry(double sum, double loss, double term) {
    return sum < RuinSums.FLOOR ? term : (sum + term) - loss * sum;
  }

  /**
   * sums[i] = Σ e^(−k·decay) values[i − k] over the run's k. A window that slides would have to
   * subtract; cut into blocks of its length, it is the end of one block and the start of the next.
   */
  static void along(AtomRun run, double[] values, int support, double[] sums, int length) {
    double loss = -Math.expm1(-run.decay());
    int block = (int) Math.min(run.count(), length);
    double whole = Math.exp(-run.decay() * (block - 1));
    for (int start = 0; start < length; start += block) {
      double sum = 0;
      for (int i = start; i < Math.min(start + block, length); i++) {
        sum = carry(sum, loss, i < support ? values[i] : 0);
        sums[i] = sum;
      }
      // What the block before adds at i: its terms from i − block + 1 on.
      double weight = 1;
      double ending = 0;
      for (int j = start - 1; j > start - block && j >= 0; j--) {
        ending += j < support ? weight * values[j] : 0;
        int i = j + block - 1;
        if (i < length) {
          sums[i] += ending * (whole > 1e-200 ? whole / weight : decayed(run, i - start + 1));
        }
        weight = weight < 1e-300 ? 0 : weight - loss * weight;
      }
    }
  }

  private static double decayed(AtomRun run, int steps) {
    return Math.exp(-run.decay() * steps);
  }
}
