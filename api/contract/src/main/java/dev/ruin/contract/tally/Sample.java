package dev.ruin.contract.tally;

import java.util.List;

/** The intervals that follow from a tally. */
record Sample(List<Cell> cells, Tally tally) {
  private static final double Z = 1.959963984540054;

  /** An event that no path showed has, with 97.5% confidence, a probability below this over n. */
  private static final double UNSEEN = 3.6888794541139363;

  /** The least (Σz)²/Σz², the effective sample size, at which an interval is believed. */
  private static final double LEAST_EFFECTIVE_SIZE = 50;

  /** The least (Σd²)²/Σd⁴ for deviations d: the number of paths that carry the variance. */
  private static final double LEAST_VARIANCE_SUPPORT = 20;

  /** Where the variance is a smaller share of the squared mean, Σd⁴ is lost to rounding. */
  private static final double NEARLY_CONSTANT = 1e-6;

  Interval probability(int cell) {
    return probability(cell, false);
  }

  /** The probability that a cell stands for, or one minus it. */
  Interval probability(int cell, boolean complement) {
    Interval sampled = sampledProbability(cell);
    return complement == cells.get(cell).complement() ? sampled : complement(sampled);
  }

  /** 1 − p, rounded outwards: next to 1 a tiny interval would otherwise have no width. */
  private static Interval complement(Interval p) {
    Interval rest = p.affine(1, -1);
    return new Interval(
            rest.value(), Math.nextDown(rest.lower()), Math.nextUp(rest.upper()), rest.trusted())
        .clamped(0, 1);
  }

  private Interval sampledProbability(int cell) {
    Interval mean = mean(cell).clamped(0, 1);
    if (mean.lower() < mean.upper()) {
      return mean;
    }
    // A control variate can throw a small sample wholly outside [0, 1].
    return new Interval(mean.value(), 0, 1, false);
  }

  Interval mean(int index) {
    Cell cell = cells.get(index);
    Interval unscaled = unscaledMean(index, cell.largest());
    Interval scaled = unscaled.affine(0, cell.scale());
    double upper = Math.min(scaled.upper() + cell.bias(), Double.MAX_VALUE);
    return new Interval(
        scaled.value(), scaled.lower(), Math.max(upper, Double.MIN_NORMAL), scaled.trusted());
  }

  /** Σy/Σx by the delta method; the numerator's cell holds Σxy. */
  Interval ratio(int numerator, int denominator) {
    double total = sum(denominator, 1);
    double ratio = sum(numerator, 1) / total;
    double residual =
        sum(numerator, 2) - 2 * ratio * sum(numerator, 5) + ratio * ratio * sum(denominator, 2);
    double support = Math.min(effectiveSize(numerator), effectiveSize(denominator));
    if (sum(numerator, 0) == 0) {
      support = effectiveSize(denominator);
    }
    double half = student(support - 1) * Math.sqrt(Math.max(residual, 0)) / total;
    boolean trusted = support >= LEAST_EFFECTIVE_SIZE;
    boolean varies = residual > NEARLY_CONSTANT * sum(numerator, 2);
    double unseen = trusted && varies ? 0 : UNSEEN * Math.abs(ratio) / Math.max(support, 1);
    return new Interval(ratio, ratio - half - unseen, ratio + half + unseen, trusted);
  }

  double sum(int cell, int slot) {
    return tally.sums()[cell * Tally.CELL_WIDTH + slot];
  }

  private Interval unscaledMean(int cell, double largest) {
    double n = (double) tally.paths();
    double hits = sum(cell, 0);
    if (hits == 0) {
      return new Interval(0, 0, largest * Math.min(1, UNSEEN / n), false);
    }
    if (largest == 1 && sum(cell, 1) == hits && sum(cell, 2) == hits) {
      Interval share = hits <= n / 2 ? proportion(hits, n) : proportion(n - hits, n).affine(1, -1);
      // Few misses do not make a share near 1 doubtful: the Poisson limits hold for them.
      return new Interval(
          share.value(), share.lower(), share.upper(), hits >= LEAST_EFFECTIVE_SIZE);
    }
    double mean = sum(cell, 1) / n;
    double second = sum(cell, 2) / n;
    double variance = Math.max(second - mean * mean, 0);
    double error = Math.sqrt(variance / Math.max(n - 1, 1));
    if (variance <= NEARLY_CONSTANT * mean * mean) {
      double half = Z * error + UNSEEN * Math.abs(mean) / n;
      return new Interval(mean, mean - half, mean + half, n >= LEAST_EFFECTIVE_SIZE);
    }
    double cube = sum(cell, 3) / n;
    double third = cube - 3 * mean * second + 2 * mean * mean * mean;
    double fourth =
        sum(cell, 4) / n - 4 * mean * cube + mean * mean * (6 * second - 3 * mean * mean);
    double support = n * Math.min(1, variance * variance / Math.max(fourth, Double.MIN_NORMAL));
    double half = student(Math.min(2 * support, n - 1)) * error;
    // Johnson's shift for skewness: it moves both ends towards the long tail.
    double shift =
        Math.max(-half / 2, Math.min(half / 2, third / variance * (2 * Z * Z + 1) / 6 / n));
    boolean trusted =
        support >= LEAST_VARIANCE_SUPPORT && effectiveSize(cell) >= LEAST_EFFECTIVE_SIZE;
    // With few paths carrying the variance, leave room for more of the largest deviations.
    double unseen = trusted ? 0 : UNSEEN * Math.sqrt(Math.max(fourth, 0) / variance) / n;
    return new Interval(
        mean,
        mean - half + (trusted ? shift : Math.min(shift, 0)) - (third < 0 ? unseen : 0),
        mean + half + (trusted ? shift : Math.max(shift, 0)) + (third < 0 ? 0 : unseen),
        trusted);
  }

  /** Wilson's interval; for few hits the Poisson limits by Byar's formula, which are wider. */
  private static Interval proportion(double hits, double n) {
    double share = hits / n;
    if (hits < LEAST_EFFECTIVE_SIZE) {
      double lower = hits == 0 ? 0 : byar(hits, -Z);
      double upper = hits == 0 ? UNSEEN : byar(hits + 1, Z);
      return new Interval(share, lower / n, Math.min(1, upper / n), false);
    }
    double centre = (hits + Z * Z / 2) / (n + Z * Z);
    double half = Z * Math.sqrt(hits * (1 - share) + Z * Z / 4) / (n + Z * Z);
    return new Interval(share, centre - half, centre + half, true);
  }

  private static double byar(double count, double z) {
    double root = 1 - 1 / (9 * count) + z / (3 * Math.sqrt(count));
    return count * root * root * root;
  }

  private double effectiveSize(int cell) {
    return sum(cell, 2) == 0 ? 0 : sum(cell, 1) * sum(cell, 1) / sum(cell, 2);
  }

  /** Student's 97.5% point, by its expansion in 1/df; the last term makes it 12.7 at df = 1. */
  private static double student(double degrees) {
    double x = 1 / Math.max(degrees, 1);
    return Z + x * (2.372 + x * (2.823 + x * (2.556 + x * 3)));
  }
}
