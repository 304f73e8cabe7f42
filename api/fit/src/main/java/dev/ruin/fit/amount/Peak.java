package dev.ruin.fit.amount;

import java.util.function.DoubleUnaryOperator;

/**
 * The highest point of a function on an interval.
 *
 * @param inside false if it is at an end, as for a likelihood that has no maximum
 */
record Peak(double at, double height, boolean inside) {
  private static final int GRID = 20;
  private static final int SECTIONS = 42;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** A coarse scan, then golden sections around its best point. What is not finite is lowest. */
  static Peak of(DoubleUnaryOperator function, double from, double to) {
    DoubleUnaryOperator f =
        function.andThen(y -> Double.isFinite(y) ? y : Double.NEGATIVE_INFINITY);
    double step = (to - from) / GRID;
    double[] heights = new double[GRID + 1];
    int best = 0;
    for (int i = 0; i <= GRID; i++) {
      heights[i] = f.applyAsDouble(from + i * step);
      best = heights[i] > heights[best] ? i : best;
    }
    double low = from + Math.max(best - 1, 0) * step;
    double high = from + Math.min(best + 1, GRID) * step;
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = f.applyAsDouble(left);
    double atRight = f.applyAsDouble(right);
    for (int i = 0; i < SECTIONS; i++) {
      if (atLeft > atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = f.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = f.applyAsDouble(right);
      }
    }
    double margin = 1e-12 * (1 + Math.abs(atLeft));
    return new Peak(left, atLeft, atLeft > Math.max(heights[0], heights[GRID]) + margin);
  }
}
