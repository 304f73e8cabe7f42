package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;

/**
 * What a short pilot run shows of an estimator for one point. Its paths are not counted, so a
 * choice that rests on it brings no bias.
 *
 * @param variance of one path's value
 */
record Trial(double mean, double variance, int paths, double nanosPerPath) {
  private static final double NANOS = 3e7;
  private static final int FEWEST_PATHS = 300;

  static boolean affords(RuinEstimator estimator) {
    return FEWEST_PATHS * estimator.nanosPerPath() <= NANOS;
  }

  static Trial of(RuinEstimator estimator, RandomStream pilot) {
    int paths = (int) (NANOS / estimator.nanosPerPath());
    RuinTally tally = new RuinTally(1, false);
    estimator.run(pilot, paths, tally);
    double scale = estimator.targets().get(0).scale();
    return new Trial(
        scale * tally.mean(0, paths),
        scale * scale * tally.variance(0, paths),
        paths,
        estimator.nanosPerPath());
  }

  /** In proportion to the time that a given precision takes. */
  double cost() {
    return nanosPerPath * variance;
  }

  /** Large values that are too rare to be drawn show as a mean that is too low. */
  boolean fallsShortOf(Trial other) {
    return other.mean - mean > 2 * Math.sqrt(variance / paths + other.variance / other.paths);
  }
}
