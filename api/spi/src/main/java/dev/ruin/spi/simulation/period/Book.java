package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;

/**
 * What is simulated. The loss is the claims so far less the premiums so far, and ruin is a loss
 * above the capital.
 *
 * @param premium of one period, net of reinsurance and raised by the slack
 * @param slack the share by which premium and capital are raised, so that a surplus which is zero
 *     but for rounding stays alive
 * @param ceiling a claim above this ends the path without ruin; +∞ for none
 */
record Book(CountChain counts, Law claims, double premium, double slack, double ceiling) {
  private static final double SLACK = 1e-11;

  /** Keeps a cap apart from the ceiling under it, whatever the rounding. */
  private static final double CLEARANCE = 1 + 1e-9;

  static Book of(CountChain counts, Law claims, double premium, boolean wholeAmounts) {
    double slack = wholeAmounts ? 0 : SLACK;
    return new Book(
        counts, claims, premium + slack * Math.abs(premium), slack, Double.POSITIVE_INFINITY);
  }

  /** The greatest loss that a capital survives. */
  double level(double capital) {
    return capital * (1 + slack);
  }

  /** The expected gain in a period, in the long run. */
  double profit() {
    double count = counts.stationaryMean();
    return count == 0 ? premium : premium - count * claims.mean();
  }

  /** With each claim cut down to the cap. */
  Book capped(double cap) {
    return new Book(counts, claims.layer(0, cap), premium, slack, ceiling);
  }

  /** The part of ruin that comes before any claim above this size. */
  Book below(double size) {
    return new Book(counts, claims.layer(0, size * CLEARANCE), premium, slack, size);
  }

  boolean canSurvive(double level, double horizon) {
    return (counts.least() * claims.least() - premium) * horizon <= level;
  }

  boolean canBeRuined(double level, double horizon) {
    boolean claimless = counts.greatest() == 0 || claims.greatest() == 0;
    double worst = (claimless ? 0 : counts.greatest() * claims.greatest()) - premium;
    return worst > 0 && worst * horizon > level;
  }
}
