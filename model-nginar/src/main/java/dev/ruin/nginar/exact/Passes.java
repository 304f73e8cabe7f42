package dev.ruin.nginar.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Sorts the capitals and horizons of a problem into as few backward passes over a lattice as can
 * answer them.
 *
 * <p>If all claims are multiples of d, the surplus at time t lies on d·(phase + whole numbers),
 * with the phase of (u + ct)/d, and only the whole number decides on ruin. So a lattice of step d
 * is exact for any income, if the points earned in each period follow the phase.
 */
final class Passes {
  /**
   * @param later the periods after the lattice's, which polynomials take; may be infinite
   * @param phase that of the surplus when the lattice's periods end
   */
  record Pass(double later, double phase) {}

  /** The indices of an answer. */
  record Point(int horizon, int capital) {}

  /** For each pass, the answers that are read after so many periods. */
  private final Map<Pass, NavigableMap<Integer, List<Point>>> passes = new LinkedHashMap<>();

  /**
   * @param periods the most that run on the lattice
   * @param span d, or 0 if the lattice holds means and has no phase
   * @param grain the common span of claims and income, or 0
   */
  Passes(Problem problem, int periods, double span, double grain) {
    double earned = span == 0 ? 0 : problem.income() / span;
    // Within n periods, only these phases are told apart.
    double[] turns =
        IntStream.range(0, periods).mapToDouble(j -> phase(j * earned)).sorted().toArray();
    DoubleUnaryOperator alike = phase -> lastTurn(turns, phase);
    for (int h = 0; h < problem.horizons().length; h++) {
      double horizon = problem.horizons()[h];
      int steps = (int) Math.min(horizon, periods);
      for (int u = 0; u < problem.capitals().length; u++) {
        double phase = span == 0 ? 0 : phase(problem.capitals()[u] / span + steps * earned);
        if (horizon == steps) {
          phase = alike.applyAsDouble(phase);
        } else if (grain > 0 && span > 0) {
          phase = phase(Spacing.floor(phase * span / grain) * grain / span);
        }
        passes
            .computeIfAbsent(new Pass(horizon - steps, phase), pass -> new TreeMap<>())
            .computeIfAbsent(steps, n -> new ArrayList<>())
            .add(new Point(h, u));
      }
    }
  }

  /** In rising order of their later periods. */
  Map<Pass, NavigableMap<Integer, List<Point>>> all() {
    return passes;
  }

  /** The periods of all passes together. */
  double steps() {
    return passes.values().stream().mapToDouble(NavigableMap::lastKey).sum();
  }

  /** The fractional part, rounded so that equal phases are equal numbers. */
  private static double phase(double points) {
    return Math.rint((points - Spacing.floor(points)) * 0x1p34) * 0x1p-34 + 0.0;
  }

  private static double lastTurn(double[] turns, double phase) {
    int found = Arrays.binarySearch(turns, phase + 5e-10);
    return turns[found >= 0 ? found : Math.max(0, -found - 2)];
  }
}
