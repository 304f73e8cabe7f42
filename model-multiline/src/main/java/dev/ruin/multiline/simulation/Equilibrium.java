package dev.ruin.multiline.simulation;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.Sampler;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Exact draws from an integrated tail, whose density is proportional to P(X &gt; x). They are made
 * by rejection under steps: the tail falls, so its values at a cell's ends bound it.
 */
final class Equilibrium {
  private Equilibrium() {}

  /** Of one law. */
  static Sampler of(Law law) {
    return steps(law::survival, edges(law::stopLoss, LargeClaims.typical(law)), 0, 0);
  }

  /** Of all claims together. */
  static Sampler of(LargeClaims claims) {
    return steps(claims::rateAbove, edges(claims::stopLoss, claims.scale()), 0, 0);
  }

  /** Of all claims together, cut off at a cap and then tilted by θ &gt; 0. */
  static Sampler tilted(LargeClaims claims, double theta, double cap) {
    DoubleStream.Builder edges = DoubleStream.builder();
    double x = 0;
    for (; x < cap; x += Math.min(0.1 / theta, Math.max(x / 20, claims.scale() / 64))) {
      edges.add(x);
    }
    // The last cell has no width: it is the atom at the cap.
    double top = Math.exp(theta * cap + Math.log(claims.stopLoss(cap)));
    return steps(claims::rateAbove, edges.add(cap).add(cap).build().toArray(), theta, top);
  }

  /** Cells end where less than 2^−64 of the mass is left, or where doubles do. */
  private static double[] edges(DoubleUnaryOperator stopLoss, double scale) {
    DoubleStream.Builder edges = DoubleStream.builder().add(0);
    double whole = stopLoss.applyAsDouble(0);
    double left = 1;
    for (double x = scale / 64; left > 0x1p-64 && x < 1e300; x *= left > 1e-2 ? 1.05 : 1.5) {
      edges.add(x);
      left = stopLoss.applyAsDouble(x) / whole;
    }
    return edges.build().toArray();
  }

  private static Sampler steps(DoubleUnaryOperator tail, double[] edges, double theta, double top) {
    int cells = edges.length - 1;
    double[] heights = DoubleStream.of(edges).map(tail).toArray();
    double[] weights = new double[cells];
    double[] squeezes = new double[cells];
    for (int i = 0; i < cells; i++) {
      double width = edges[i + 1] - edges[i];
      weights[i] = width > 0 ? width * Math.exp(Math.log(heights[i]) + theta * edges[i + 1]) : top;
      squeezes[i] = heights[i] > 0 ? heights[i + 1] / heights[i] * Math.exp(-theta * width) : 1;
    }
    return Sampler.steps(
        edges,
        weights,
        squeezes,
        (cell, height, random) -> {
          double x = edges[cell] + (edges[cell + 1] - edges[cell]) * random.uniform();
          double density = tail.applyAsDouble(x) * Math.exp(theta * (x - edges[cell + 1]));
          return height * heights[cell] < density ? x : Double.NaN;
        });
  }
}
