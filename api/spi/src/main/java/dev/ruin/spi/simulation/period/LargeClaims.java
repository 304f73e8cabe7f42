package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;

/** Rough sizes for ruin by one large claim. They steer the choice of estimator, never its mean. */
record LargeClaims(Book book) {
  /** The most probability that is left to claims above the threshold. */
  private static final double MINORITY = 0.3;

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

  /** The chance that a claim above the expected surplus comes by the horizon. */
  double probability(double level, double horizon) {
    return exceeding(Math.max(0, gap(level, horizon)), horizon);
  }

  /** The size above which a claim is conditioned on. It lies on no atom. */
  double threshold(double level, double horizon) {
    Law law = book.claims();
    double size = Math.max(gap(level, horizon), 1e-6 * law.inverseSurvival(law.survival(0) / 2));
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
