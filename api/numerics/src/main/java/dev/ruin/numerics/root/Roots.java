package dev.ruin.numerics.root;

import dev.ruin.numerics.Bracket;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Where a rising function stops being negative. It may jump or be infinite; NaN counts as positive.
 * The result encloses the crossing, f(lower) &lt; 0 ≤ f(upper), and its value is its upper end.
 */
public final class Roots {
  private Roots() {}

  /**
   * The crossing between two finite ends, by Chandrupatla's method; an end itself if f does not
   * cross between them.
   *
   * @param tolerance the relative width at which to stop; 0 gives neighbouring numbers
   */
  public static Bracket between(DoubleUnaryOperator f, double low, double high, double tolerance) {
    double atLow = f.applyAsDouble(low);
    if (!(atLow < 0)) {
      return Bracket.exactly(low);
    }
    double atHigh = f.applyAsDouble(high);
    return atHigh < 0 ? Bracket.exactly(high) : narrow(f, low, atLow, high, atHigh, tolerance);
  }

  /**
   * The crossing above zero, found by steps that grow from a positive guess: exactly 0 if f is
   * nowhere negative, and empty if it is negative everywhere.
   */
  public static Optional<Bracket> positive(DoubleUnaryOperator f, double guess, double tolerance) {
    double x = guess;
    double atX = f.applyAsDouble(x);
    boolean upward = atX < 0;
    for (double factor = 2; x > 1e-300 && x < 1e300; factor = Math.min(2 * factor, 1e8)) {
      double y = upward ? x * factor : x / factor;
      double atY = f.applyAsDouble(y);
      if ((atY < 0) != upward) {
        return Optional.of(narrow(f, x, atX, y, atY, tolerance));
      }
      x = y;
      atX = atY;
    }
    return upward ? Optional.empty() : Optional.of(Bracket.exactly(0));
  }

  /** The newest point is a, b lies across the root from it, and c is the one last dropped. */
  private static Bracket narrow(
      DoubleUnaryOperator f, double a, double fa, double b, double fb, double tolerance) {
    double share = Double.NaN;
    for (int turn = 1; ; turn++) {
      double low = Math.min(a, b);
      double high = Math.max(a, b);
      double margin = tolerance * Math.min(Math.abs(low), Math.abs(high)) / 2;
      if (high - low <= 2 * margin || Math.nextUp(low) >= high) {
        return new Bracket(high, low, high);
      }
      // Every eighth turn halves, so no function can make it crawl.
      double x = Double.isNaN(share) || turn % 8 == 0 ? middle(low, high) : a + share * (b - a);
      x = Math.max(x, Math.max(low + margin, Math.nextUp(low)));
      x = Math.min(x, Math.min(high - margin, Math.nextDown(high)));
      double fx = f.applyAsDouble(x);
      boolean sameSide = (fx < 0) == (fa < 0);
      double c = sameSide ? a : b;
      double fc = sameSide ? fa : fb;
      b = sameSide ? b : a;
      fb = sameSide ? fb : fa;
      a = x;
      fa = fx;
      double xi = (a - b) / (c - b);
      double phi = (fa - fb) / (fc - fb);
      share =
          phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
              ? fa / (fb - fa) * fc / (fb - fc)
                  + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
              : Double.NaN;
    }
  }

  private static double middle(double low, double high) {
    if (low == 0) {
      return high / 16;
    }
    return low > 0 && high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : low / 2 + high / 2;
  }
}
