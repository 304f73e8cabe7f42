package dev.ruin.multiline.simulation;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.Sampler;
import java.util.stream.DoubleStream;

/** The integrated tail of a claim: the law with density P(X &gt; x) / E X. */
final class Equilibrium {
  private Equilibrium() {}

  /** Exact draws, by rejection under steps; the density falls, so a cell's ends bound it. */
  static Sampler sampler(Law law) {
    double[] edges = edges(law);
    int cells = edges.length - 1;
    double[] heights = DoubleStream.of(edges).map(law::survival).toArray();
    double[] weights = new double[cells];
    double[] squeezes = new double[cells];
    for (int i = 0; i < cells; i++) {
      weights[i] = heights[i] * (edges[i + 1] - edges[i]);
      squeezes[i] = heights[i] > 0 ? heights[i + 1] / heights[i] : 1;
    }
    return Sampler.steps(
        edges,
        weights,
        squeezes,
        (cell, height, random) -> {
          double x = edges[cell] + (edges[cell + 1] - edges[cell]) * random.uniform();
          return height * heights[cell] < law.survival(x) ? x : Double.NaN;
        });
  }

  /** Cells end where less than 2^−64 of the mass is left, or where doubles do. */
  private static double[] edges(Law law) {
    DoubleStream.Builder edges = DoubleStream.builder().add(0);
    double x = LargeClaims.typical(law) / 64;
    double left = 1;
    while (left > 0x1p-64 && x < 1e300) {
      edges.add(Math.min(x, law.greatest()));
      left = law.stopLoss(x) / law.mean();
      x *= left > 1e-2 ? 1.05 : 1.5;
    }
    return edges.build().toArray();
  }
}
