package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where ψ jumps or bends most. If the claim law has an atom or its density a jump at b, then ψ has
 * one at k·b − j·c, whose size goes with the chance of k such claims in j periods.
 */
final class Breaks {
  private static final int MOST_SOURCES = 4;
  private static final int MOST_CLAIMS = 48;
  private static final int FEW = 100;
  private static final int MOST_PERIODS = 120;

  /** A bend counts as an atom of this mass. */
  private static final double BEND = 0.1;

  private record Point(double position, double logWeight, boolean last) {}

  private final List<Point> points = new ArrayList<>();

  private final Problem problem;

  Breaks(Problem problem) {
    this.problem = problem;
    Law claim = problem.surplus().claim();
    Atoms atoms = claim.atoms();
    for (int i : heaviest(atoms, MOST_SOURCES)) {
      add(atoms.positions()[i], atoms.masses()[i]);
    }
    claim.densityJumps().stream()
        .limit(MOST_SOURCES)
        .forEach(b -> add(b, BEND * claim.survival(b * (1 - BEND))));
    points.sort(Comparator.comparingDouble(point -> -point.logWeight));
  }

  /** The indices of the heaviest atoms above 0. */
  static int[] heaviest(Atoms atoms, int most) {
    return IntStream.range(0, atoms.size())
        .filter(i -> atoms.positions()[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -atoms.masses()[i]))
        .limit(most)
        .mapToInt(i -> i)
        .toArray();
  }

  /** For a law with one atom: whether a mesh can follow all jumps that matter up to a capital. */
  boolean few(double tolerance, double capital) {
    Atoms atoms = problem.surplus().claim().atoms();
    int atom = heaviest(atoms, 1)[0];
    List<Point> felt = points.stream().filter(p -> p.logWeight > Math.log(tolerance)).toList();
    return 2 * (capital + problem.income()) < MOST_CLAIMS * atoms.positions()[atom]
        && felt.stream().noneMatch(Point::last)
        && largest(FEW + 1, tolerance).length <= FEW;
  }

  /** In rising order, the largest breaks whose share of ψ may be above the least given. */
  double[] largest(int most, double least) {
    List<Double> chosen = new ArrayList<>();
    for (int i = 0; i < points.size() && chosen.size() < most; i++) {
      Point point = points.get(i);
      if (point.logWeight > Math.log(least)
          && chosen.stream().noneMatch(x -> Math.abs(x - point.position) < 1e-9 * x)) {
        chosen.add(point.position);
      }
    }
    return chosen.stream().mapToDouble(x -> x).sorted().toArray();
  }

  private void add(double amount, double mass) {
    CountProcess counts = problem.surplus().counts();
    double income = problem.income();
    double periods = income == 0 ? 0 : Math.min(problem.longestHorizon(), MOST_PERIODS);
    double dispersion = 1 + counts.alpha() + Math.min(counts.meanCount(), 1);
    for (int j = 0; j <= periods; j++) {
      // A negative binomial count of about the right mean and spread.
      double mean = Math.max(counts.meanCount(), counts.initialMean() / (j + 1)) * Math.max(j, 1);
      double shape = mean / (dispersion - 1 + 1e-9);
      double logChance = -shape * Math.log(dispersion + 1e-9);
      for (int k = 1; k <= MOST_CLAIMS; k++) {
        logChance += Math.log(mass * (shape + k - 1) / k * (1 - 1 / (dispersion + 1e-9)));
        double position = k * amount - j * income;
        if (position > 1e-9 * amount && logChance > problem.logLeast() - 30) {
          double felt = problem.longest().log(Math.min(position, problem.largestCapital()));
          points.add(new Point(position, logChance - felt, k == MOST_CLAIMS || j == MOST_PERIODS));
        }
      }
    }
  }
}
