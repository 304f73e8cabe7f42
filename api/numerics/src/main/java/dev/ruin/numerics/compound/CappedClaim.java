package dev.ruin.numerics.compound;

import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.law.Law;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * min(X, cap) on a mean-preserving lattice, whose last point is the cap. Capping each claim changes
 * no probability of the total below the cap, and gives a heavy tail a generating function.
 */
record CappedClaim(double step, double[] masses) {
  static CappedClaim of(Law law, double step, double cap) {
    int last = (int) Math.rint(cap / step);
    Lattice lattice = Lattice.of(law, step, last + 1);
    double[] masses = lattice.masses().clone();
    masses[last] += lattice.beyond();
    double total = Arrays.stream(masses).sum();
    Arrays.setAll(masses, j -> masses[j] / total);
    return new CappedClaim(step, masses);
  }

  double cap() {
    return (masses.length - 1) * step;
  }

  double mean() {
    return step * IntStream.range(0, masses.length).mapToDouble(j -> j * masses[j]).sum();
  }

  /** M(r), by Horner's rule. */
  double mgf(double r) {
    double ratio = Math.exp(r * step);
    double sum = 0;
    for (int j = masses.length - 1; j >= 0; j--) {
      sum = sum * ratio + masses[j];
    }
    return sum;
  }

  /** About the mass in spikes, which a smooth density has little of. Zero and the cap are apart. */
  double spikyMass() {
    double bends = 0;
    for (int j = 1; j < masses.length - 1; j++) {
      bends += Math.abs(inner(j - 1) - 2 * masses[j] + inner(j + 1));
    }
    return Math.min(bends / 2, 1 - masses[0]);
  }

  private double inner(int j) {
    return j == 0 || j == masses.length - 1 ? 0 : masses[j];
  }

  /** Whether no mass between zero and the cap is above the one before it. */
  boolean onlyFalls() {
    for (int j = 2; j < masses.length - 1; j++) {
      if (masses[j] > masses[j - 1] * (1 + 1e-6)) {
        return false;
      }
    }
    return true;
  }
}
