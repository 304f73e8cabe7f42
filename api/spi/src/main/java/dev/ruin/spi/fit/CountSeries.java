package dev.ruin.spi.fit;

import java.util.Arrays;

/**
 * The sample moments of counts in consecutive periods.
 *
 * @param variance with divisor n − 1; 0 for one period
 * @param autocorrelation at lag 1; 0 for constant counts
 * @param slope of the least-squares line, in counts a period for each period
 */
public record CountSeries(double mean, double variance, double autocorrelation, double slope) {
  /** Of periods of equal length. */
  public static CountSeries of(long[] counts) {
    return of(Arrays.stream(counts).asDoubleStream().toArray());
  }

  /** As if the periods were equally long: in a large book February would pass for dispersion. */
  public static CountSeries of(long[] counts, double[] exposure) {
    double mean = (double) Arrays.stream(counts).sum() / counts.length;
    double[] evened = new double[counts.length];
    Arrays.setAll(
        evened, t -> mean + ((double) counts[t] - mean * exposure[t]) / Math.sqrt(exposure[t]));
    CountSeries series = of(evened);
    return new CountSeries(mean, series.variance, series.autocorrelation, series.slope);
  }

  private static CountSeries of(double[] counts) {
    int n = counts.length;
    double mean = Arrays.stream(counts).sum() / n;
    double squares = 0;
    double lagged = 0;
    double timed = 0;
    for (int t = 0; t < n; t++) {
      double deviation = counts[t] - mean;
      squares += deviation * deviation;
      lagged += t == 0 ? 0 : deviation * (counts[t - 1] - mean);
      timed += deviation * (t - (n - 1) / 2.0);
    }
    if (squares == 0) {
      return new CountSeries(mean, 0, 0, 0);
    }
    double timeSquares = n * ((double) n * n - 1) / 12;
    return new CountSeries(mean, squares / (n - 1), lagged / squares, timed / timeSquares);
  }

  /** Variance over mean: 1 for Poisson counts. */
  public double dispersion() {
    return mean == 0 ? 1 : variance / mean;
  }
}
