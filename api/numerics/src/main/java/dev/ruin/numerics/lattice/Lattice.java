package dev.ruin.numerics.lattice;

import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.Law;

/**
 * A law on 0, step, 2·step, …, made by sharing each amount between its two neighbours so that its
 * mean is kept. That adds about step²/6 to the variance, and nothing where atoms lie on points.
 * Masses keep their relative accuracy in the right tail. The array is shared: do not write.
 *
 * @param masses at the first points
 * @param beyond the mass at all later points
 */
public record Lattice(double step, double[] masses, double beyond) {
  public static Lattice of(Law law, double step, int points) {
    if (!(step > 0 && Double.isFinite(step) && points > 0)) {
      throw new IllegalArgumentException(points + " points at a step of " + step);
    }
    double last = (points - 1) * step;
    // An upper end that is the last point but for rounding leaves nothing beyond.
    boolean covered = law.greatest() <= last * (1 + 1e-14);
    double beyond = covered ? 0 : law.layerMean(last, points * step) / step;
    return new Lattice(step, law.spread(step, points), beyond);
  }

  public static Cost cost(Law law, double points) {
    return new Cost(1e-9 * law.nanosPerValue() * points, 16 * points);
  }

  /** P(L > j·step) at each point j, summed from the far end. */
  public double[] survivals() {
    double[] survivals = new double[masses.length];
    double sum = beyond;
    for (int j = masses.length - 1; j >= 0; j--) {
      survivals[j] = sum;
      sum += masses[j];
    }
    return survivals;
  }

  /** Each mass times e^(r·x), not scaled back to a law; a negative r damps. */
  public double[] tilted(double r) {
    return tilt(masses, r * step);
  }

  /** Term j times e^(j·exponent), also where that factor alone would overflow. */
  public static double[] tilt(double[] terms, double exponent) {
    double[] tilted = new double[terms.length];
    for (int j = 0; j < terms.length; j++) {
      double half = terms[j] == 0 ? 0 : Math.exp(j * exponent / 2);
      tilted[j] = terms[j] * half * half;
    }
    return tilted;
  }
}
