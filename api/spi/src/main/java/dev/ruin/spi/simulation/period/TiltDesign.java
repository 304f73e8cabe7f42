package dev.ruin.spi.simulation.period;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * Chooses the tilts for a block from bounds alone. A weight is at most its tilt's bound on ψ, so
 * the relative variance is at most that bound over ψ, and the least bound is sought.
 */
final class TiltDesign {
  /** One steady tilt serves points whose own best bounds are less by at most e to this power. */
  private static final double SHARED = 0.8;

  /** Aimed tilts are slower, and must lower the bound by e to this power. */
  private static final double AIMING_GAIN = 1.5;

  /** A period is aimed at if its bound is within e to this power of the likeliest period's. */
  private static final double RELEVANT = 6;

  /** Keeps the fourth power of every weight in a block within the range of a double. */
  private static final double WIDEST_RANGE = 80;

  private static final double LADDER = 1.2;
  private static final double STEADY_SHARE = 0.1;

  private final Bounds bounds;
  private final Block block;
  private final Cumulant steady;
  private final List<Aim> aims;

  /** A tilt for ruin in one period, and the logarithm of its bound. */
  private record Aim(Cumulant cumulant, int period, double logBound) {}

  private TiltDesign(Bounds bounds, Block block, Cumulant steady, List<Aim> aims) {
    this.bounds = bounds;
    this.block = block;
    this.steady = steady;
    this.aims = aims;
  }

  /**
   * The design for the middle of a block, whether or not it suits the corners.
   *
   * @param profile whether e^(R·deficit) is wanted, whose variance needs a tilt near R
   */
  static TiltDesign around(Bounds bounds, Block block, boolean profile) {
    Cumulant steady = bounds.steady(block.middle(), block.typicalHorizon());
    List<Aim> aims = aims(bounds, block.middle(), block.shortest(), block.longest());
    if (profile && steady.r < bounds.adjustment.r) {
      double r = bounds.adjustment.r;
      steady = bounds.at(bounds.hasRoot() ? r : Math.max(steady.r, 0.9 * r));
    }
    return new TiltDesign(bounds, block, steady, aims);
  }

  /** The design, if one suits the whole block. */
  static Optional<TiltDesign> of(Bounds bounds, Block block, boolean profile) {
    if (block.size() > 1 && !around(bounds, block, false).suitsCorners()) {
      return Optional.empty();
    }
    return Optional.of(around(bounds, block, profile));
  }

  /** The logarithm of the best bound at one point, which is also a guess at ψ. */
  static double logBound(Bounds bounds, double level, double horizon) {
    if (!bounds.book.canBeRuined(level, horizon)) {
      return Double.NEGATIVE_INFINITY;
    }
    List<Aim> aims = aims(bounds, level, horizon, horizon);
    return aims.isEmpty() ? bounds.steady(level, horizon).ruinBound(level, horizon) : peak(aims);
  }

  /** The logarithm of this design's bound at one point. */
  double logBound(double level, double horizon) {
    double bound = aims.isEmpty() ? steady.ruinBound(level, horizon) : Double.NEGATIVE_INFINITY;
    for (Aim aim : aims) {
      if (aim.period <= horizon) {
        bound = Math.max(bound, aim.cumulant.chernoff(level, aim.period));
      }
    }
    return bound;
  }

  /** The logarithm of a weight that no ruin in the block exceeds. */
  double logLargest() {
    double growth = steady.growth + deathRate();
    double latest = growth > 0 ? growth * block.longest() : growth;
    double share = aims.isEmpty() ? 1 : STEADY_SHARE;
    return steady.start - steady.r * block.lowest() + latest - Math.log(share);
  }

  Cumulant steady() {
    return steady;
  }

  boolean isAimed() {
    return !aims.isEmpty();
  }

  Mixture mixture() {
    List<Tilt> tilts = new ArrayList<>(List.of(Tilt.steady(bounds.book, steady, deathRate())));
    double[] shares = new double[aims.size() + 1];
    double total = 0;
    for (Aim aim : aims) {
      shares[tilts.size()] = Math.exp(0.6 * Math.min(0, aim.logBound - shortestPeak()));
      total += shares[tilts.size()];
      tilts.add(Tilt.aimed(bounds.book, aim.cumulant, aim.period));
    }
    // The steady tilt keeps every weight bounded, and reaches the periods that none is aimed at.
    shares[0] = aims.isEmpty() ? 1 : total * STEADY_SHARE / (1 - STEADY_SHARE);
    return new Mixture(tilts, shares);
  }

  /**
   * Where c(r) is negative, weights fall like e^(n·c(r)) and ruin need not come. Ending paths at
   * half that rate leaves the weights bounded and the estimate unbiased.
   */
  private double deathRate() {
    double rate = -steady.growth / 2;
    return rate > 0 && rate * block.longest() > 2 ? rate : 0;
  }

  private double shortestPeak() {
    return peak(aims.stream().filter(aim -> aim.period <= block.shortest()).toList());
  }

  private boolean suitsCorners() {
    if (isAimed()
        && aims.get(aims.size() - 1).period > block.shortest()
        && block.longest() > LADDER * block.shortest()) {
      return false;
    }
    double top = logBound(bounds, block.lowest(), block.longest());
    return block.atCorners(
        (level, horizon) -> {
          double best = logBound(bounds, level, horizon);
          if (best < top - WIDEST_RANGE) {
            return false;
          }
          double own = logBound(level, horizon);
          return isAimed()
              ? Math.abs(own - best) <= SHARED + AIMING_GAIN / 2
              : own <= best + SHARED;
        });
  }

  /** The aimed tilts, in the order of their periods; none if the steady tilt is about as good. */
  private static List<Aim> aims(Bounds bounds, double level, double shortest, double longest) {
    Cumulant steady = bounds.steady(level, shortest);
    double enough = steady.ruinBound(level, shortest) - AIMING_GAIN;
    double last = Math.min(longest, Cumulant.MOST_PERIODS);
    boolean independent = steady.start == 0 && steady.logA == 0;
    if (independent || enough <= bounds.logElsewhere.applyAsDouble(level, shortest)) {
      return List.of();
    }
    double likely = Math.min(likelyPeriod(bounds, steady, level), Math.min(shortest, last));
    if (bounds.chernoff(level, likely) >= enough) {
      return List.of();
    }
    TreeSet<Double> periods = new TreeSet<>(List.of(Math.min(shortest, last), last));
    DoubleStream.iterate(1, n -> n < last, n -> Math.max(n + 1, Math.rint(n * LADDER)))
        .forEach(periods::add);
    List<Aim> aims = new ArrayList<>();
    double peak = Double.NEGATIVE_INFINITY;
    for (double period : periods) {
      Cumulant cumulant = bounds.aimed(level, period);
      Aim aim = new Aim(cumulant, (int) period, cumulant.chernoff(level, period));
      aims.add(aim);
      peak = period <= shortest ? Math.max(peak, aim.logBound) : peak;
      if (peak >= enough) {
        return List.of();
      }
      if (aim.logBound < peak - 2 * RELEVANT && bounds.book.profit() > 0) {
        break;
      }
    }
    double floor = peak - RELEVANT;
    Aim latest = aims.get(aims.size() - 1);
    boolean beyondReach = latest.period == last && last < longest && latest.logBound > peak - 1;
    return beyondReach ? List.of() : aims.stream().filter(aim -> aim.logBound >= floor).toList();
  }

  /** When the loss reaches the level under a steady tilt, roughly. */
  private static double likelyPeriod(Bounds bounds, Cumulant steady, double level) {
    double drift = (steady.growth - bounds.at(steady.r * 0.96875).growth) / (steady.r / 32);
    return drift > 0 ? Math.max(1, Math.rint(level / drift)) : 1;
  }

  private static double peak(List<Aim> aims) {
    return aims.stream().mapToDouble(Aim::logBound).max().orElseThrow();
  }
}
