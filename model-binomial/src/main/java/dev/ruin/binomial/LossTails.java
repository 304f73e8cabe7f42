package dev.ruin.binomial;

import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.numerics.law.AtomRun;

/**
 * What ruin in one period adds from each surplus x below a length, times {@link RuinSums#SCALE}.
 */
final class LossTails {
  private final LossWalk walk;
  private final int length;

  LossTails(LossWalk walk, int length) {
    this.walk = walk;
    this.length = length;
  }

  /** E[e^(r(Y − x)); Y > x], which for r = 0 is P(Y > x). */
  double[] exponential(double r) {
    double[] tails = new double[length];
    // Atoms join a sum that is carried down from the last surplus.
    for (AtomRun atom : walk.atoms) {
      if (atom.first() > 0) {
        int x = (int) Math.min(atom.first() - 1, length - 1);
        tails[x] += SCALE * atom.mass() * Math.exp(r * (atom.first() - x));
      }
    }
    double growth = Math.expm1(r);
    for (int x = length - 2; x >= 0; x--) {
      tails[x] += tails[x + 1] + growth * tails[x + 1];
    }
    for (AtomRun run : walk.runs) {
      double logMass = Math.log(run.mass()) + Math.log(SCALE);
      double endless = LossWalk.logSeries(r - run.decay(), run.count());
      for (int x = 0; x < Math.min(length, run.first() + run.count() - 1); x++) {
        double passed = Math.max(x + 1 - run.first(), 0);
        double left = run.count() - passed;
        double series = left == run.count() ? endless : LossWalk.logSeries(r - run.decay(), left);
        tails[x] +=
            Math.exp(logMass - run.decay() * passed + r * (run.first() + passed - x) + series);
      }
    }
    return tails;
  }

  /** E (Y − x)⁺, the sum of P(Y > j) from x on. */
  double[] excess() {
    double[] excess = exponential(0);
    double sum = SCALE * walk.stopLoss(length);
    for (int x = length - 1; x >= 0; x--) {
      sum += excess[x];
      excess[x] = sum;
    }
    return excess;
  }
}
