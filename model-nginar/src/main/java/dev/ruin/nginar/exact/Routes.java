package dev.ruin.nginar.exact;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the method for each of a problem's capitals. */
final class Routes {
  /** Capitals share a tilt while its bound is within e^this of their best one. */
  private static final double SHARED_TILT = 9;

  /** Capitals share a lattice while its extent is within this factor of the one they need. */
  private static final double SHARED_EXTENT = 4;

  /** Jumps that a bound puts below this share of the tolerance are left to the bracket. */
  private static final double UNFELT = 1e-3;

  /** The work for some neighbouring capitals. */
  record Route(String method, Work<Bracket[][]> work) {}

  private Routes() {}

  /** In the order of the capitals. */
  static List<Route> of(Problem problem, double tolerance) {
    double[] capitals = problem.capitals();
    int rough = roughCapitals(problem, tolerance);
    List<Route> routes = new ArrayList<>();
    if (rough < capitals.length) {
      Problem smooth = problem.at(Arrays.copyOfRange(capitals, rough, capitals.length));
      routes.add(new Route(GalerkinRuin.METHOD, GalerkinRuin.of(smooth, tolerance)));
    }
    for (int to = rough, from; to > 0; to = from) {
      from = firstSharing(problem, to - 1);
      Problem part = problem.at(Arrays.copyOfRange(capitals, from, to));
      routes.add(0, new Route(LatticeRuin.METHOD, LatticeRuin.of(part, tolerance)));
    }
    return routes;
  }

  /** So many of the first capitals need a lattice. */
  static int roughCapitals(Problem problem, double tolerance) {
    Law claim = problem.surplus().claim();
    double[] capitals = problem.capitals();
    Scales scales = problem.scales();
    double blur = 20 * Math.pow(scales.variation(), 2) * problem.income() / scales.claim();
    boolean wavy = scales.variation() < SurplusCells.LEAST_VARIATION && blur < -Math.log(tolerance);
    if (claim.atomMass() == 1 || wavy) {
      return capitals.length;
    }
    int atoms = Breaks.heaviest(claim.atoms(), 2).length;
    if (atoms == 0) {
      return 0;
    }
    Envelope jumps =
        Envelope.ofAtoms(problem.surplus(), problem.longestHorizon(), problem.largestCapital());
    int rough = capitals.length;
    while (rough > 0
        && jumps.log(capitals[rough - 1])
            < problem.shortest().log(capitals[rough - 1]) + Math.log(UNFELT * tolerance)) {
      rough--;
    }
    boolean few =
        rough > 0 && atoms == 1 && new Breaks(problem).few(tolerance, capitals[rough - 1]);
    return few ? 0 : rough;
  }

  private static int firstSharing(Problem problem, int last) {
    double[] capitals = problem.capitals();
    Envelope envelope = problem.longest();
    Envelope.Tilt tilt = envelope.safeTiltAt(capitals[last]);
    double wander = 8 * (problem.income() + problem.scales().claim());
    int first = last;
    for (; first > 0; first--) {
      double capital = capitals[first - 1];
      if (tilt.logBound(capital) > envelope.safeTiltAt(capital).logBound(capital) + SHARED_TILT
          || SHARED_EXTENT * (capital + wander) < capitals[last] + wander) {
        break;
      }
    }
    return first;
  }
}
