package dev.ruin.binomial;

import static dev.ruin.binomial.LossWalk.INFINITY;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.root.Minimum;
import java.util.function.DoubleUnaryOperator;

/**
 * Which surpluses and periods can matter, by Chernoff's bounds. What lies outside changes a ruin
 * probability by less than e^−60 of itself, or by less than the least double.
 */
final class Truncation {
  private static final double NEGLIGIBLE = 60;
  private static final double UNDERFLOW = 765;

  private final LossWalk walk;

  /** At most R; 0 without net profit. */
  private final double rate;

  Truncation(LossWalk walk, Bracket coefficient) {
    this.walk = walk;
    rate = coefficient.lower();
  }

  /** From a greater capital, ruin by the horizon is impossible or underflows. */
  double deepestCapital(double horizon) {
    if (!walk.canFall()) {
      return -1;
    }
    double ever = UNDERFLOW / rate;
    if (horizon == INFINITY) {
      return ever;
    }
    double worstPath = walk.edge == INFINITY ? horizon * walk.top : INFINITY;
    double unlikely =
        least(r -> (UNDERFLOW + horizon * Math.max(walk.cumulant(r), 0)) / r, walk.edge);
    return Math.min(ever, Math.min(worstPath, unlikely));
  }

  /** A path that climbs this far above its capital counts as safe. */
  double margin(double horizon) {
    // From m higher, ruin is at most e^(−rm) E e^(r·deficit) times as likely, for r ≤ R.
    double safe = rate > 0 ? least(r -> (NEGLIGIBLE + logOvershoot(r)) / r, rate) : INFINITY;
    if (horizon == INFINITY) {
      return Math.ceil(safe);
    }
    double unlikely =
        least(r -> (NEGLIGIBLE + horizon * Math.max(walk.cumulant(-r), 0)) / r, INFINITY);
    return Math.ceil(Math.min(safe, Math.min(unlikely, horizon * walk.premium)));
  }

  /** Ruin from at most this capital, if it comes, has come by then: later horizons are infinite. */
  double settledHorizon(double capital) {
    if (walk.profit < 0) {
      return Math.ceil(least(r -> periods(NEGLIGIBLE + r * capital, -r), INFINITY));
    }
    if (rate == 0) {
      return INFINITY;
    }
    // P(T < τ < ∞) ≤ e^(−ru + Tκ(r)), against ψ(u) ≥ e^(−Ru) / sup E e^(R·deficit).
    double overshoot = logOvershoot(rate);
    return Math.ceil(
        least(
            r -> periods(NEGLIGIBLE + Math.min(overshoot + (rate - r) * capital, UNDERFLOW), r),
            rate));
  }

  private double periods(double exponent, double r) {
    double cumulant = walk.cumulant(r);
    return cumulant < 0 ? exponent / -cumulant : INFINITY;
  }

  /** A bound on ln E e^(r·deficit), wherever the last claim finds the surplus. */
  private double logOvershoot(double r) {
    double endless = -Math.log(-Math.expm1(r - walk.edge)) + Math.log(-Math.expm1(-walk.edge));
    return r * Math.max(walk.top, 1) + (r < walk.edge ? endless : INFINITY);
  }

  /** Every r gives a true bound, so a rough minimum does. */
  private static double least(DoubleUnaryOperator bound, double end) {
    double high = Math.min(end, 700);
    return Minimum.of(bound, 1e-20 * high, high).value();
  }
}
