package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Cumulant;
import dev.ruin.multiline.simulation.Points.Point;
import dev.ruin.spi.simulation.RuinEstimator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the points at which a losing book seldom survives, and tilts each towards survival. */
final class Survivals {
  /** Survival that may be likelier than this is found by plain paths. */
  private static final double LOG_RARE = Math.log(0.05);

  /** Tilts lie on a lattice with this many in one doubling, so that points share them. */
  private static final int OCTAVE = 8;

  private static final int FARTHEST = 60 * OCTAVE;

  /** Points share paths if they share a tilt and a horizon, and their bounds lie within e^20. */
  private record Key(int tilt, double horizon, int size) {}

  private final Book book;
  private final Cumulant cumulant;
  private final double lost;
  private final double unit;
  private final Map<Integer, Double> kappas = new HashMap<>();
  private final Map<Key, List<Point>> groups = new LinkedHashMap<>();
  private final List<Point> hopeless = new ArrayList<>();
  private int tilt;

  Survivals(Book book, LargeClaims claims) {
    this.book = book;
    cumulant = book.cumulant();
    lost = book.expectedClaims() - book.expectedPremiums() - book.steadyIncome();
    unit = 1 / (claims.scale() > 0 ? claims.scale() : Math.abs(book.steadyIncome()));
  }

  /** Takes a point with a finite horizon if its survival is rare. */
  boolean take(Point point) {
    if (!(lost * point.horizon() > point.capital())) {
      return false;
    }
    // The bound is convex in θ, and the last point's best tilt is near this one's.
    while (tilt > -FARTHEST && logBound(tilt - 1, point) <= logBound(tilt, point)) {
      tilt--;
    }
    while (tilt < FARTHEST
        && logBound(tilt, point) < 0
        && logBound(tilt + 1, point) < 1.001 * logBound(tilt, point)) {
      tilt++;
    }
    double logBound = logBound(tilt, point);
    if (logBound < Tilts.LOG_UNDERFLOW) {
      hopeless.add(point);
    } else if (logBound < LOG_RARE) {
      Key key = new Key(tilt, point.horizon(), (int) (logBound / 20));
      groups.computeIfAbsent(key, any -> new ArrayList<>()).add(point);
    }
    return logBound < LOG_RARE;
  }

  List<RuinEstimator> estimators() {
    List<RuinEstimator> estimators = new ArrayList<>();
    Map<Integer, Dynamics> made = new HashMap<>();
    groups.forEach(
        (key, members) -> {
          Points points = Points.of(members);
          double theta = theta(key.tilt);
          Dynamics dynamics =
              made.computeIfAbsent(
                  key.tilt, any -> Dynamics.tilted(book, theta, Double.POSITIVE_INFINITY));
          double[] levels = Walk.levels(book, points.capitals());
          estimators.add(new SurvivalEstimator(points, levels, dynamics, theta, kappa(key.tilt)));
        });
    if (!hopeless.isEmpty()) {
      estimators.add(new Negligible(Points.of(hopeless), Negligible.Event.SURVIVAL));
    }
    return estimators;
  }

  /** Chernoff: ln P(S(T) ≤ u) ≤ κ(θ)T − θu for θ &lt; 0. */
  private double logBound(int index, Point point) {
    return kappa(index) * point.horizon() - theta(index) * point.capital();
  }

  private double theta(int index) {
    return -unit * Math.pow(2, (double) index / OCTAVE);
  }

  private double kappa(int index) {
    return kappas.computeIfAbsent(
        index,
        key ->
            Tilts.keepsDigits(book, theta(key))
                ? cumulant.value(theta(key))
                : Double.POSITIVE_INFINITY);
  }
}
