package dev.ruin.nginar.fit;

import dev.ruin.numerics.random.RandomStream;

/** The two stationary processes. Each has mean m and autocorrelation α^k at lag k. */
enum Counts {
  NGINAR("nginar", "geometric NGINAR(1) counts"),
  POISSON_INAR("poisson-inar", "Poisson INAR(1) counts");

  private static final double MOST_ALPHA = 0.99;

  final String parameter;
  final String description;

  Counts(String parameter, String description) {
    this.parameter = parameter;
    this.description = description;
  }

  double variance(double mean) {
    return this == NGINAR ? mean * (1 + mean) : mean;
  }

  /** NGINAR(1) needs α ≤ m / (1 + m), which must still hold after rounding. */
  double mostAlpha(double mean) {
    return this == NGINAR ? Math.min(MOST_ALPHA, (1 - 1e-7) * mean / (1 + mean)) : MOST_ALPHA;
  }

  long[] simulate(double alpha, double mean, int periods, RandomStream random) {
    long[] counts = new long[periods];
    counts[0] = this == NGINAR ? random.geometric(mean) : random.poisson(mean);
    for (int t = 1; t < periods; t++) {
      counts[t] = next(counts[t - 1], alpha, mean, random);
    }
    return counts;
  }

  private long next(long last, double alpha, double mean, RandomStream random) {
    if (this == POISSON_INAR) {
      return random.binomial(last, alpha) + random.poisson(mean * (1 - alpha));
    }
    boolean small = random.uniform() < alpha * mean / (mean - alpha);
    return random.negativeBinomial(last, alpha) + random.geometric(small ? alpha : mean);
  }
}
