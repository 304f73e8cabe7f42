package dev.ruin.numerics.root;

import java.util.function.DoubleUnaryOperator;

/** A function's value at a point within 1% of its lowest: enough to choose a Chernoff bound. */
public record Minimum(double at, double value) {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /**
   * Golden-section search over the logarithm, between two positive ends. The function falls and
   * then rises, and may be +∞ towards the high end.
   */
  public static Minimum of(DoubleUnaryOperator f, double low, double high) {
    double from = Math.log(low);
    double to = Math.log(high);
    Minimum left = probe(f, to - GOLDEN * (to - from));
    Minimum right = probe(f, from + GOLDEN * (to - from));
    while (to - from > 0.01) {
      if (right.value < left.value) {
        from = Math.log(left.at);
        left = right;
        right = probe(f, from + GOLDEN * (to - from));
      } else {
        to = Math.log(right.at);
        right = left;
        left = probe(f, to - GOLDEN * (to - from));
      }
    }
    return right.value < left.value ? right : left;
  }

  private static Minimum probe(DoubleUnaryOperator f, double log) {
    double x = Math.exp(log);
    return new Minimum(x, f.applyAsDouble(x));
  }
}
