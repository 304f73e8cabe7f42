package dev.ruin.binomial;

import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.AtomRun;
import java.util.Arrays;

/**
 * Follows the totals of losses that can occur, forward from one capital. With a few claim sizes and
 * a short horizon they are few, however large the amounts and whatever their common divisor.
 */
final class SparseRecursion {
  private SparseRecursion() {}

  static Cost cost(LossWalk walk, int capitals, double horizon) {
    int sizes = walk.atoms.size();
    // The ways to share n periods among the sizes.
    double states = walk.runs.isEmpty() ? 1 : LossWalk.INFINITY;
    for (int k = 1; k < sizes; k++) {
      states *= (horizon + k) / k;
    }
    boolean exact = horizon * Math.max(walk.top, walk.premium) < 0x1p53;
    return new Cost(
        exact ? 2e-8 * capitals * (horizon + sizes) * states * sizes / 2 : LossWalk.INFINITY,
        100 * states);
  }

  /** The sums at each of the horizons, which are finite and rise. */
  static RuinSums[] from(LossWalk walk, Bracket coefficient, double capital, double[] horizons) {
    RuinSums[] found = new RuinSums[horizons.length];
    Totals alive = Totals.atZero(SCALE);
    // The probability of ruin, and the sums of its time, deficit and factor.
    double[] sums = new double[4];
    long period = 0;
    for (int h = 0; h < horizons.length; h++) {
      while (period < horizons[h]) {
        period++;
        Totals next = Totals.NONE;
        for (AtomRun atom : walk.atoms) {
          Cancellation.check();
          long loss = (long) atom.first();
          int safe = alive.countUpTo((long) capital - loss);
          for (int i = alive.size() - 1; i >= safe; i--) {
            double mass = atom.mass() * alive.masses()[i];
            double deficit = (double) (alive.amounts()[i] + loss) - capital;
            sums[0] += mass;
            sums[1] += mass * period;
            sums[2] += mass * deficit;
            sums[3] += mass * Math.exp(coefficient.value() * deficit);
          }
          long[] moved =
              Arrays.stream(alive.amounts(), 0, safe).map(total -> total + loss).toArray();
          next = next.mixed(1, new Totals(moved, alive.masses()), atom.mass());
        }
        alive = next;
      }
      // Rounding in each period, and a wide margin on a random walk over the terms of the sums.
      double terms = (double) period * walk.atoms.size() * (alive.size() + 3.0);
      found[h] =
          new RuinSums(
              sums[0],
              sums[1],
              sums[2],
              sums[3],
              RuinSums.EPSILON
                  * (period * (3.0 + walk.atoms.size()) + 100 * Math.sqrt(terms) + 2000),
              Math.expm1(coefficient.error() * walk.top));
    }
    return found;
  }
}
