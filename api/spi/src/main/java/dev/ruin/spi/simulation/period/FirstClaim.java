package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import java.util.Optional;

/**
 * Where most paths would have no claim while one could still ruin, this brings the first claims
 * early. Their period n is drawn with P(n > t) = w / (w + t), which leaves no time scale out, and
 * the path is weighted by the true chance of n over that one.
 *
 * @param window w
 * @param firstCount of period 1
 * @param logQuiet ln P(X_1 = 0)
 */
record FirstClaim(Tilt natural, double window, CountTable firstCount, double logQuiet) {
  /** It is used where fewer claims than this are expected in the window. */
  private static final double FEW = 0.5;

  /**
   * @param window the periods in which a claim is likely to do harm
   */
  static Optional<FirstClaim> of(Tilt natural, double window) {
    CountChain counts = natural.book.counts();
    boolean sparse = natural.wakeRate >= 0 && counts.expectedTotal(window) < FEW;
    // A negative premium could ruin before the first claim.
    if (!sparse || natural.book.premium() < 0) {
      return Optional.empty();
    }
    return Optional.of(
        new FirstClaim(
            natural,
            window / 2,
            CountTable.of(Count.NONE, counts.first()),
            counts.first().cumulant(Double.NEGATIVE_INFINITY)));
  }

  /**
   * Takes a new path to its first period with claims, as {@link Walk#step} would.
   *
   * @return the path's weight
   */
  double step(Walk walk, RandomStream random) {
    double n = Math.floor(window / random.uniform() - window) + 1;
    walk.period = n;
    walk.count = (n == 1 ? firstCount : natural.table).afterQuiet(random);
    walk.loss = -n * natural.book.premium();
    double rate = natural.wakeRate;
    double chance =
        n == 1 ? -Math.expm1(logQuiet) : Math.exp(logQuiet - (n - 2) * rate) * -Math.expm1(-rate);
    return chance * (window + n - 1) * (window + n) / window;
  }
}
