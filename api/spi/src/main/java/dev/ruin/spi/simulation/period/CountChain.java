package dev.ruin.spi.simulation.period;

/**
 * The numbers of claims X_1, X_2, … in successive periods. X_j is the sum of X_(j−1) draws of
 * {@code offspring}, whose mean is below 1, and one of {@code arrivals}.
 *
 * @param first the law of X_1
 */
public record CountChain(Count first, Count offspring, Count arrivals) {
  private static final int MOST_NEWTON_STEPS = 200;

  public CountChain {
    if (!(offspring.mean() < 1)) {
      throw new IllegalArgumentException("A claim has " + offspring.mean() + " offspring");
    }
  }

  /** Counts that do not depend on one another. */
  public static CountChain independent(Count each) {
    return new CountChain(each, Count.NONE, each);
  }

  /** The mean count in the long run. */
  double stationaryMean() {
    return arrivals.mean() * memory();
  }

  /** The periods over which a count is remembered. */
  double memory() {
    return 1 / (1 - offspring.mean());
  }

  /** E (X_1 + … + X_n), for a finite n. */
  double expectedTotal(double periods) {
    double fading = (1 - Math.pow(offspring.mean(), periods)) * memory();
    return Math.max(first.mean(), stationaryMean() * (periods - fading) + first.mean() * fading);
  }

  /** The fewest claims that one period can have. */
  double least() {
    return Math.min(first.least(), arrivals.least());
  }

  /** The most claims that one period can have. */
  double greatest() {
    double own = Math.max(first.greatest(), arrivals.greatest());
    return own > 0 && offspring.mean() > 0 ? Double.POSITIVE_INFINITY : own;
  }

  /** The least y = ln a with a = Φ(s·a), for the offspring's generating function Φ; or +∞. */
  double logFixedPoint(double logS) {
    // Newton's method on a convex function climbs to its first root without passing it.
    double y = 0;
    for (int i = 0; i < MOST_NEWTON_STEPS; i++) {
      double gap = offspring.cumulant(logS + y) - y;
      if (Math.abs(gap) <= 2e-15 * Math.abs(y)) {
        return y;
      }
      double slope = Double.isFinite(gap) ? offspring.tilted(logS + y).mean() : 1;
      if (!(slope < 1)) {
        break;
      }
      y += gap / (1 - slope);
    }
    return Double.POSITIVE_INFINITY;
  }
}
