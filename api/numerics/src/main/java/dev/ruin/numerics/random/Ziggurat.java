package dev.ruin.numerics.random;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The tables and slow paths of the ziggurat method (Marsaglia and Tsang 2000). Layer i is the
 * rectangle [0, x_i] × [f(x_i), f(x_(i+1))]; all have one area, and layer 0 stands for the tail
 * too.
 */
final class Ziggurat {
  private static final int LAYERS = 256;
  static final int MASK = LAYERS - 1;

  private static final double EXPONENTIAL_TAIL = 7.69711747013105;
  private static final double NORMAL_TAIL = 3.654152885361009;
  private static final double NORMAL_AREA = 0.004928673233974655;

  static final double[] EXPONENTIAL_X =
      edges(
          EXPONENTIAL_TAIL,
          (EXPONENTIAL_TAIL + 1) * StrictMath.exp(-EXPONENTIAL_TAIL),
          x -> StrictMath.exp(-x),
          y -> -StrictMath.log(y));
  static final double[] NORMAL_X =
      edges(
          NORMAL_TAIL,
          NORMAL_AREA,
          x -> StrictMath.exp(-x * x / 2),
          y -> Math.sqrt(-2 * StrictMath.log(y)));
  private static final double[] EXPONENTIAL_Y = heights(EXPONENTIAL_X, x -> StrictMath.exp(-x));
  private static final double[] NORMAL_Y = heights(NORMAL_X, x -> StrictMath.exp(-x * x / 2));

  private Ziggurat() {}

  private static double[] edges(
      double tail, double area, DoubleUnaryOperator density, DoubleUnaryOperator inverse) {
    double[] x = new double[LAYERS + 1];
    x[0] = area / density.applyAsDouble(tail);
    x[1] = tail;
    for (int i = 2; i < LAYERS; i++) {
      x[i] = inverse.applyAsDouble(area / x[i - 1] + density.applyAsDouble(x[i - 1]));
    }
    return x;
  }

  private static double[] heights(double[] edges, DoubleUnaryOperator density) {
    return Arrays.stream(edges).map(density).toArray();
  }

  static double exponentialEdge(RandomStream random, int layer, double x) {
    if (layer == 0) {
      return EXPONENTIAL_TAIL + random.exponential();
    }
    return height(random, EXPONENTIAL_Y, layer) < Math.exp(-x) ? x : random.exponential();
  }

  static double normalEdge(RandomStream random, int layer, double x) {
    if (layer > 0) {
      return height(random, NORMAL_Y, layer) < Math.exp(-x * x / 2) ? x : random.normal();
    }
    while (true) {
      double excess = random.exponential() / NORMAL_TAIL;
      if (2 * random.exponential() > excess * excess) {
        return Math.copySign(NORMAL_TAIL + excess, x);
      }
    }
  }

  private static double height(RandomStream random, double[] heights, int layer) {
    return heights[layer] + random.uniform() * (heights[layer + 1] - heights[layer]);
  }
}
