package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;

/** Rough sizes for ruin by one large claim. They steer the choice of estimator, never its mean. */
record LargeClaims(Book book) {
  /** The most probability that is left to claims above the threshold. */
  private static final double MINORITY = 0.3;

  private static final int MOST_AT_LIMIT = 3;

  /** What the expected surplus falls to, at its lowest up to the horizon. */
  double gap(double level, double horizon) {
    double last = Math.min(horizon, 64 * book.counts().memory());
    double end = Double.isFinite(horizon) ? horizon : last;
    double size = book.claims().limitedMean(level + Math.max(book.premium(), 0) * end);
    double gap = surplus(level, end, size);
    for (double period = 1; period < last; period *= 2) {
      gap = Math.min(gap, surplus(level, period, size));
    }
    return gap;
  }

  /** The chance that a claim above the expected surplus comes, or enough under a limit do. */
  double probability(double level, double horizon) {
    double gap = Math.max(0, gap(level, horizon));
    double whole = atLimit(level, horizon);
    if (whole == 0) {
      return exceeding(gap, horizon);
    }
    Law law = book.claims();
    double each = claimsWhileEarning(law.greatest() / 2, horizon) * Boost.topMass(law);
    double chance = exceeding(gap - whole * law.greatest(), horizon);
    for (int k = 1; k <= whole; k++) {
      chance *= each / k;
    }
    return chance;
  }

  /**
   * Under a limit that is rarely reached, how many claims at it leave less than one more to be
   * found; otherwise 0.
   */
  double atLimit(double level, double horizon) {
    Law law = book.claims();
    double whole = Math.floor(gap(level, horizon) / law.greatest());
    boolean rare =
        whole >= 1
            && whole <= MOST_AT_LIMIT
            && Boost.topMass(law) > 0
            && law.survival(law.greatest() / 2) * claimsWhileEarning(law.greatest() / 2, horizon)
                < MINORITY;
    return rare && law.survival(law.greatest() / 2) < 0.5 ? whole : 0;
  }

  /** The claims that come before the expected profit reaches an amount, or the horizon is over. */
  double claimsWhileEarning(double amount, double horizon) {
    double periods = book.profit() > 0 ? Math.ceil(amount / book.profit()) : 1e15;
    return book.counts().expectedTotal(Math.min(horizon, Math.min(periods, 1e15)));
  }

  /** The size above which a claim is conditioned on. It lies on no atom. */
  double threshold(double level, double horizon) {
    Law law = book.claims();
    double size = Math.max(gap(level, horizon), 1e-6 * law.inverseSurvival(law.survival(0) / 2));
    if (atLimit(level, horizon) > 0) {
      size = law.greatest() / 2;
    }
    double until = Math.min(horizon, book.profit() > 0 ? horizon : timeToRuin(level));
    while (size > 0 && exceeding(size, until) > MINORITY) {
      size *= 1.5;
    }
    return size * (1 + Math.PI * 1e-8);
  }

  /** How much larger a claim must be to be half as likely. */
  double halving(double size) {
    Law law = book.claims();
    return Math.max(0, law.inverseSurvival(law.survival(size) / 2) - size);
  }

  /** Without a net profit, the periods that the capital lasts. */
  double timeToRuin(double level) {
    return 1 + Math.ceil(level / Math.abs(book.profit())) + book.counts().memory();
  }

  /** The expected claims above a size that grows with the expected profit. */
  double exceeding(double size, double horizon) {
    CountChain counts = book.counts();
    double each = book.claims().survival(size);
    double profit = book.profit();
    if (!(profit > 0)) {
      return Math.min(1, each * counts.expectedTotal(Math.min(horizon, 1e15)));
    }
    double early = counts.expectedTotal(1);
    double extra = Math.max(0, counts.first().mean() - counts.stationaryMean());
    double later =
        Double.isFinite(horizon)
            ? book.claims().layerMean(size, size + profit * (horizon - 1))
            : book.claims().stopLoss(size);
    return Math.min(
        1,
        each * (early + extra * (Math.min(horizon, counts.memory()) - 1))
            + (counts.stationaryMean() > 0 ? counts.stationaryMean() * later / profit : 0));
  }

  private double surplus(double level, double period, double size) {
    return level + book.premium() * period - size * book.counts().expectedTotal(period);
  }
}
