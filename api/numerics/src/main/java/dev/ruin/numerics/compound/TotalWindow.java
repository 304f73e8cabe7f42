package dev.ruin.numerics.compound;

import dev.ruin.numerics.root.Minimum;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * Where a total lies, by Chernoff's bounds. A coarse lattice serves the finer ones within it, since
 * its generating function is the larger.
 *
 * @param tilt r: the total's law is weighted by e^(rx), so that a far tail stands above rounding
 * @param logOutside ln of a bound on E e^(rS) over the totals outside the window
 * @param others beside any one claim, the others total this much but for the neglected probability
 */
record TotalWindow(double tilt, double from, double to, double logOutside, double others) {
  /** Rounding is far below a tail probability of this size. */
  static final double PLAIN_TAIL = 1e-4;

  /** For quantiles down to the tail probability, leaving out the given probability if untilted. */
  static TotalWindow of(CountLaw count, CappedClaim claim, double tail, double neglected) {
    DoubleUnaryOperator cumulant = r -> logPgf(count, claim.mgf(r));
    double steepest = 300 / claim.cap();
    double tilt = tail < PLAIN_TAIL ? reach(cumulant, -Math.log(tail), steepest).at() : 0;
    double exponent = -Math.log(tilt > 0 ? 1e-16 : neglected);
    // At the edge of the count's generating function the tilted tail would be endless.
    double r = Double.isFinite(cumulant.applyAsDouble(1.1 * tilt)) ? tilt : 0.9 * tilt;
    double atR = cumulant.applyAsDouble(r);
    double to = reach(s -> cumulant.applyAsDouble(r + s) - atR, exponent, steepest).value();
    double from = -reach(s -> cumulant.applyAsDouble(r - s) - atR, exponent, steepest).value();
    double least = -reach(s -> cumulant.applyAsDouble(-s), -Math.log(neglected), steepest).value();
    // By Jensen's inequality, leaving a claim out costs that bound no more than a mean claim.
    double others = Math.max(least - claim.mean(), 0);
    return new TotalWindow(r, Math.max(from, 0), to, Math.log(2) + atR - exponent, others);
  }

  /** The least x for which e^(κ(s) − sx) is e^−exponent at some s, and that s. */
  private static Minimum reach(DoubleUnaryOperator cumulant, double exponent, double steepest) {
    return Minimum.of(s -> (cumulant.applyAsDouble(s) + exponent) / s, 1e-13 * steepest, steepest);
  }

  static double logPgf(CountLaw count, double s) {
    double log = s < count.pgfEdge() ? count.logPgf(new Complex(s)).getReal() : Double.NaN;
    // A transform that underflows gives no bound, and neither does one that diverges.
    return Double.isFinite(log) ? log : Double.POSITIVE_INFINITY;
  }

  double width() {
    return to - from;
  }
}
