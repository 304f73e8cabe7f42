package dev.ruin.nginar.exact;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** ψ where it does not jump: polynomials of rising degree, until two degrees agree. */
final class GalerkinRuin {
  static final String METHOD = "galerkin";

  private static final int LEAST_DEGREE = 5;
  private static final int MOST_DEGREE = 15;

  private GalerkinRuin() {}

  /** The brackets by horizon and capital. */
  static Work<Bracket[][]> of(Problem problem, double tolerance) {
    Breaks breaks = new Breaks(problem);
    return refine(
        problem,
        degree -> curves(Discretisation.of(problem, breaks, degree, 0, 1, mostBreaks(degree))),
        tolerance);
  }

  /**
   * One row of brackets for each curve. Fewer digits are better than none, if more cost too much.
   */
  static Work<Bracket[][]> refine(
      Problem problem, IntFunction<Work<Curve[]>> curves, double tolerance) {
    for (int degree = Refinement.degreeFor(tolerance); ; degree--) {
      int first = degree;
      Work<Bracket[][]> work =
          Refinement.of(
              level -> curves.apply(first + 2 * level),
              2,
              1 + (MOST_DEGREE - first) / 2,
              levels -> judge(problem, levels, first + 2 * (levels.size() - 2)),
              tolerance);
      if (degree <= LEAST_DEGREE || Refinement.affordable(work.cost())) {
        return work;
      }
    }
  }

  private static Bracket[][] judge(Problem problem, List<Curve[]> levels, int coarseDegree) {
    // The counts err alike at every capital, so two degrees may agree better than either is right.
    double least = 2.5 * Math.pow(10, -coarseDegree);
    Curve[] fine = levels.get(levels.size() - 1);
    Curve[] coarse = levels.get(levels.size() - 2);
    Bracket[][] brackets = new Bracket[fine.length][];
    Arrays.setAll(brackets, h -> fine[h].against(coarse[h], problem, least));
    return brackets;
  }

  private static Work<Curve[]> curves(Discretisation layout) {
    Problem problem = layout.problem();
    return new Work<>(
        layout.cost(problem.longestHorizon()),
        () -> {
          Chain chain = layout.chain(new CountGrid(layout.counts()));
          return problem.infinite() ? ultimate(layout, chain) : finite(problem.horizons(), chain);
        });
  }

  private static Curve[] ultimate(Discretisation layout, Chain chain) {
    FixedPoint.Solution ruin = layout.solve(layout.equation(chain), chain.payoff(0));
    double[] start = chain.start(ruin.function());
    return new Curve[] {new Curve(chain.mesh(), start, u -> layout.solverError(ruin, u))};
  }

  private static Curve[] finite(double[] horizons, Chain chain) {
    Curve[] curves = new Curve[horizons.length];
    double[][] function = chain.payoff(0);
    for (int h = 0; h < horizons.length; h++) {
      chain.advance(function, (long) (horizons[h] - (h == 0 ? 1 : horizons[h - 1])));
      double rounding = rounding(horizons[h]);
      curves[h] = new Curve(chain.mesh(), chain.start(function), u -> rounding);
    }
    return curves;
  }

  static int mostBreaks(int degree) {
    return 3 * degree * degree;
  }

  static double rounding(double periods) {
    return 1e-12 + 1e-14 * periods;
  }
}
