package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.root.Roots;
import java.util.ArrayList;
import java.util.List;

/**
 * The counts that matter, cut into cells on which ψ is close to a polynomial in the count.
 *
 * @param negligible a probability that no answer can feel
 */
record CountCells(CountProcess counts, List<Cell> cells, double negligible) {
  /** A layout with more cells is only priced. */
  private static final int MOST_CELLS = 2000;

  /** Up to this count, claims of nearly one size make every count a node. */
  private static final int SHARP_COUNTS = 400;

  /**
   * @param growth what each claim multiplies the payoff by, as M(R) does for e^(R·deficit)
   */
  static CountCells of(Problem problem, int degree, double growth) {
    CountProcess counts = problem.surplus().counts();
    double periods = Math.min(problem.longestHorizon(), 100);
    double logNegligible = problem.logLeast() - (degree + 1) * Math.log(10) - Math.log(periods);
    double end = most(counts, logNegligible, growth) + 2;
    double family = problem.shortest().tiltAt(reach(problem)).logFamily();
    double steepest = 4 / Math.max(family, Math.log(growth));
    double variation = Math.min(1, problem.scales().variation());
    double blur = 3 * Math.max(variation, end > SHARP_COUNTS ? 0.25 : 0);
    // The count that uses up a period's income: above it ψ has a front, of width cv·√x.
    double affordable =
        problem.income() / (problem.scales().claim() * problem.surplus().claim().survival(0));
    double spread = end > SHARP_COUNTS ? 1 : variation;
    List<Cell> cells = new ArrayList<>();
    double left = least(counts, logNegligible);
    while (left < end) {
      double away = left < affordable ? (affordable - left) / 2 : (left - affordable) * spread;
      double smooth = Math.min(steepest, Math.max(blur * Math.sqrt(left), away));
      double width = Math.ceil(Math.max(degree, smooth * SurplusCells.fineness(degree)));
      double right = cells.size() == MOST_CELLS ? end : Math.min(end, left + width);
      // In a short cell, interpolation would save next to nothing.
      cells.add(new Cell(left, right, right - left < degree + 3 ? degree + 2 : degree - 1, true));
      left = right;
    }
    return new CountCells(counts, cells, Math.exp(logNegligible));
  }

  int nodes() {
    return cells.stream().mapToInt(Cell::size).sum();
  }

  /** The least count left out above. */
  double end() {
    return cells.get(cells.size() - 1).right();
  }

  /** Of making the {@link CountGrid}. */
  Cost cost() {
    double tail = -Math.log(negligible);
    double band = Math.sqrt(8 * tail * (1 + end())) + tail * Math.sqrt(counts.innovationVariance());
    double seconds = 1e-9 * end() * (3 * Math.min(end(), band) + 10 * nodes());
    return new Cost(seconds, 200 * end() + 16.0 * nodes() * nodes());
  }

  private static double reach(Problem problem) {
    return problem.shortest().capitalAt(Problem.LOG_FLOOR, problem.largestCapital());
  }

  /** Every period's count is stochastically below the stationary one with the larger mean. */
  private static double most(CountProcess counts, double logTail, double growth) {
    double mean = Math.max(counts.meanCount(), counts.initialMean());
    if (counts instanceof PoissonCounts) {
      double tilted = mean * growth;
      double far = 8 * tilted - 2 * logTail;
      return Math.ceil(Roots.between(x -> rate(x, tilted) + logTail, tilted, far, 1e-6).upper());
    }
    return Math.ceil(-logTail / Math.max(1e-12, Math.log1p(1 / mean) - Math.log(growth)));
  }

  private static double least(CountProcess counts, double logTail) {
    double mean = Math.min(counts.meanCount(), counts.initialMean());
    return counts instanceof PoissonCounts && mean > -logTail
        ? Math.floor(Roots.between(x -> -rate(x, mean) - logTail, 1e-9, mean, 1e-6).lower())
        : 0;
  }

  /** Minus ln of Chernoff's bound on a Poisson tail. */
  private static double rate(double x, double mean) {
    return x * Math.log(x / mean) - x + mean;
  }
}
