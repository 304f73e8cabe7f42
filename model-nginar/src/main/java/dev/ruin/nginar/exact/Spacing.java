package dev.ruin.nginar.exact;

import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import java.util.stream.DoubleStream;

/**
 * A lattice whose point i stands for the mean over [i·step, (i + 1)·step), and how a value at one
 * surplus is read from it.
 *
 * @param block if positive, ψ jumps or bends only at multiples of so many points
 */
record Spacing(double step, long block) {
  /** A block has at least the three points that a reading needs, and one more. */
  private static final int LEAST_BLOCK = 4;

  private static final int TRIED_STEPS = 400;
  private static final int STRIDE = 2;

  /** The greatest amount of which atoms, density jumps and the income are multiples; else 0. */
  static double commonSpan(Problem problem) {
    Law claim = problem.surplus().claim();
    double span = claim.span();
    if (span == 0 && Breaks.heaviest(claim.atoms(), 1).length > 0) {
      return 0;
    }
    DoubleStream jumps = claim.densityJumps().stream().mapToDouble(x -> x);
    return Atoms.commonSpan(
        DoubleStream.concat(DoubleStream.of(span, problem.income()), jumps).toArray());
  }

  /** A lattice that meets every jump, with a step of about the one wished, if there is one. */
  static Spacing aligned(double span, double wished) {
    long block = (long) Math.max(LEAST_BLOCK, Math.ceil(span / wished));
    return new Spacing(span / block, block);
  }

  /** A step that divides the income and nearly divides the heaviest atoms, so few are smeared. */
  static Spacing unaligned(Problem problem, double wished) {
    Atoms atoms = problem.surplus().claim().atoms();
    int[] heaviest = Breaks.heaviest(atoms, 8);
    double divided = problem.income();
    if (divided < wished) {
      divided = heaviest.length == 0 ? wished : Math.max(wished, atoms.positions()[heaviest[0]]);
    }
    double most = Math.ceil(divided / wished);
    double best = most;
    double least = Double.POSITIVE_INFINITY;
    for (double parts = most; parts > Math.max(0.8 * most, most - TRIED_STEPS); parts--) {
      double smear = 0;
      for (int i : heaviest) {
        double points = atoms.positions()[i] * parts / divided;
        smear += atoms.masses()[i] * Math.abs(points - Math.rint(points));
      }
      best = smear < least ? parts : best;
      least = Math.min(least, smear);
    }
    return new Spacing(divided / best, 0);
  }

  /** The whole part, where a whole number that rounding left just short counts as reached. */
  static double floor(double points) {
    return Math.floor(points + 1e-9 + 1e-14 * Math.abs(points));
  }

  Spacing halved() {
    return new Spacing(step / 2, 2 * block);
  }

  /** From the parabola through three neighbouring means, all on the same side of any jump. */
  double read(double[] means, double amount) {
    int cell = (int) floor(amount / step);
    long first = block == 0 ? 0 : cell / block * block;
    long middle = Math.max(first + 1, block == 0 ? cell : Math.min(cell, first + block - 2));
    int i = (int) middle;
    double t = amount / step - i - 0.5;
    double bend = means[i + 1] - 2 * means[i] + means[i - 1];
    return means[i] + t * (means[i + 1] - means[i - 1]) / 2 + (t * t / 2 - 1.0 / 24) * bend;
  }

  /** About half the largest smeared jump that a reading may have met, from third differences. */
  double roughness(double[] means, double amount) {
    int cell = (int) floor(amount / step);
    double largest = 0;
    for (int i = Math.max(0, cell - 3 * STRIDE + 1);
        i <= Math.max(0, cell - 1) && block == 0;
        i++) {
      double outer = means[i + 3 * STRIDE] - means[i];
      double inner = means[i + 2 * STRIDE] - means[i + STRIDE];
      largest = Math.max(largest, Math.abs(outer - 3 * inner));
    }
    return largest;
  }
}
