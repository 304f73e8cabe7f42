package dev.ruin.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Pearson's test. Run with -Druin.samples=N for more power. */
public final class ChiSquare {
  public static final int SAMPLES = Integer.getInteger("ruin.samples", 100_000);

  /** Of some 300 such tests, a sound sampler fails any with probability 0.3%. */
  private static final double LEVEL = 1e-5;

  private ChiSquare() {}

  /** Counts draws in the cells that end at each cut, and in the one after the last. */
  public static void assertFits(
      String what, int samples, DoubleSupplier draw, DoubleUnaryOperator cdf, double... cuts) {
    double[] ends = Arrays.stream(cuts).sorted().distinct().toArray();
    long[] counts = new long[ends.length + 1];
    for (int i = 0; i < samples; i++) {
      int found = Arrays.binarySearch(ends, draw.getAsDouble());
      counts[found >= 0 ? found : -found - 1]++;
    }
    double statistic = 0;
    int cells = 0;
    double below = 0;
    long seen = 0;
    for (int i = 0; i < counts.length; i++) {
      double upTo = i < ends.length ? cdf.applyAsDouble(ends[i]) : 1;
      seen += counts[i];
      double expected = samples * (upTo - below);
      // A thin cell joins the next one, and a thin end the one before it.
      if (i == ends.length || (expected >= 20 && samples * (1 - upTo) >= 20)) {
        statistic += (seen - expected) * (seen - expected) / expected;
        cells++;
        below = upTo;
        seen = 0;
      }
    }
    assertThat(cells).as("cells of %s", what).isGreaterThan(1);
    assertThat(RegularizedGamma.Q.value((cells - 1) / 2.0, statistic / 2))
        .as("p-value of %s", what)
        .isGreaterThan(LEVEL);
  }

  /** Forty cuts at equal distances. */
  public static double[] between(double from, double to) {
    double[] cuts = new double[40];
    Arrays.setAll(cuts, i -> from + (to - from) * i / (cuts.length - 1));
    return cuts;
  }
}
