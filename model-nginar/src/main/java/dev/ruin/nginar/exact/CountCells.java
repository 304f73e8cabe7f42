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

  /** A cell spans so many widths of the front, or this share of its distance from the front. */
  private static final double FRONTS = 2.5;

  private static final double GROWTH = 0.7;

  /** ψ rises by at most e^this across a cell that matters. */
  private static final double RISE = 2.3;

  /**
   * @param growth what each claim multiplies the payoff by, as M(R) does for e^(R·deficit)
   */
  static CountCells of(Problem problem, int degree, double growth) {
    CountProcess counts = problem.surplus().counts();
    double periods = Math.min(problem.longestHorizon(), 100);
    double logUnfelt = -(degree + 1) * Math.log(10) - Math.log(periods);
    double logNegligible = problem.logLeast() + logUnfelt;
    double slope =
        Math.max(problem.shortest().countSlope(problem.largestCapital()), Math.log(growth));
    // On the way to ruin a count is weighed by its past and by its future.
    double tilt = Math.exp(2 * slope);
    double end =
        2 + Math.min(most(counts, logNegligible, growth), most(counts, logUnfelt - 5, tilt));

    double variation = Math.min(1, problem.scales().variation());
    double blur =
        FRONTS * Math.max(variation, end > SHARP_COUNTS ? Math.min(0.6, 0.2 + end / 1e4) : 0);
    double spread = end > SHARP_COUNTS ? 1 : variation;
    // The count that uses up a period's income: above it ψ has a front, of width cv·√x.
    double affordable =
        problem.income() / (problem.scales().claim() * problem.surplus().claim().survival(0));
    double fineness = Math.cbrt(SurplusCells.fineness(degree));
    List<Cell> cells = new ArrayList<>();
    double left = least(counts, logNegligible);
    while (left < end) {
      // About ln of the share of ψ that passes through counts this high.
      double tilted = logTail(counts, left, tilt);
      double plain = logTail(counts, left, growth) - problem.logLeast();
      double logShare = Math.min(0, 2 + Math.min(tilted, plain));
      int nodes = (int) Math.max(2, Math.ceil(degree + 2 + logShare / 3));
      double away = left < affordable ? (affordable - left) / 2 : (left - affordable) * spread;
      double smooth = Math.max(blur * Math.sqrt(left), GROWTH * away);
      double steep = (RISE - logShare / 4) / slope;
      double width = Math.ceil(Math.max(nodes, fineness * Math.min(smooth, steep)));
      double right = cells.size() == MOST_CELLS ? end : Math.min(end, left + width);
      // In a short cell, interpolation would save next to nothing.
      cells.add(new Cell(left, right, right - left <= nodes + 1 ? nodes : nodes - 1, true));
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

  /** Every period's count is stochastically below the stationary one with the larger mean. */
  private static double most(CountProcess counts, double logTail, double growth) {
    double mean = Math.max(counts.meanCount(), counts.initialMean());
    if (counts instanceof PoissonCounts) {
      double tilted = Math.min(mean * growth, 1e15);
      double far = 8 * tilted - 2 * logTail;
      return Math.ceil(Roots.between(x -> rate(x, tilted) + logTail, tilted, far, 1e-6).upper());
    }
    return Math.ceil(-logTail / Math.max(1e-12, Math.log1p(1 / mean) - Math.log(growth)));
  }

  /** ln P(X ≥ x), about, when each claim weighs {@code tilt} times more. */
  private static double logTail(CountProcess counts, double x, double tilt) {
    double mean = Math.max(counts.meanCount(), counts.initialMean());
    if (counts instanceof PoissonCounts) {
      return x > mean * tilt ? -rate(x, mean * tilt) : 0;
    }
    return x * Math.min(0, Math.log(tilt) - Math.log1p(1 / mean));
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
