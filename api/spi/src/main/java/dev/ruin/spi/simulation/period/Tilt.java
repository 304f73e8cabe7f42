package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;

/**
 * A change of measure. Claims are tilted by e^(ry), and the count of period j by (s·a_j)^X, with s
 * = M(r) and a_(j−1) = Φ(s·a_j). The likelihood ratio after n periods then telescopes to e^(r·loss)
 * a_n^(X_n) over a constant.
 *
 * <p>A steady tilt has every a_j at the fixed point. An aimed one has a_n = 1 in its last period n,
 * and exists also for an r that has no fixed point.
 */
final class Tilt {
  final Book book;
  final double r;
  final Sampler claims;
  final CountTable table;

  /** The rate at which runs of periods without claims end; NaN where they are not skipped. */
  final double wakeRate;

  private final Count first;
  // By period from the first; the last entries hold from then on.
  private final Count[] offspring;
  private final Count[] arrivals;
  private final double[] logA;
  private final double[] logConstant;
  private final double growth;
  private final double lastPeriod;
  private final double deathRate;

  private Tilt(Book book, Cumulant cumulant, double[] logA, boolean steady, double deathRate) {
    this.book = book;
    this.logA = logA;
    this.deathRate = deathRate;
    r = cumulant.r;
    claims = r == 0 ? book.claims().sampler() : book.claims().tiltedSampler(r);
    growth = steady ? cumulant.growth : 0;
    lastPeriod = steady ? Double.POSITIVE_INFINITY : logA.length;
    CountChain counts = book.counts();
    first = counts.first().tilted(cumulant.logS + logA[0]);
    offspring = new Count[logA.length];
    arrivals = new Count[logA.length];
    logConstant = new double[logA.length];
    double sum = 0;
    for (int j = 0; j < logA.length; j++) {
      double t = cumulant.logS + logA[j];
      sum += (j == 0 ? counts.first() : counts.arrivals()).cumulant(t) - r * book.premium();
      logConstant[j] = sum;
      boolean used = steady || j > 0;
      offspring[j] = used ? counts.offspring().tilted(t) : Count.NONE;
      arrivals[j] = used ? counts.arrivals().tilted(t) : Count.NONE;
    }
    table = steady ? CountTable.of(offspring[0], arrivals[0]) : CountTable.EMPTY;
    double wake = -arrivals[0].cumulant(Double.NEGATIVE_INFINITY);
    wakeRate = table.reach() > 0 && wake < 0.4 ? Math.abs(wake) : Double.NaN;
  }

  /** The true law. */
  static Tilt none(Book book) {
    return steady(book, new Cumulant(book, 0), 0);
  }

  /** A path under it outlives period n with probability e^(−n·deathRate). */
  static Tilt steady(Book book, Cumulant cumulant, double deathRate) {
    return new Tilt(book, cumulant, new double[] {cumulant.logA}, true, deathRate);
  }

  /** A path under it ends with this period. */
  static Tilt aimed(Book book, Cumulant cumulant, int lastPeriod) {
    double[] logA = new double[lastPeriod];
    for (int j = lastPeriod - 1; j > 0; j--) {
      logA[j - 1] = book.counts().offspring().cumulant(cumulant.logS + logA[j]);
    }
    return new Tilt(book, cumulant, logA, false, 0);
  }

  /** Whether claims are so few that drawing each beats drawing a period's sum. */
  boolean hasFewClaims() {
    return arrivals[0].mean() < 5 * (1 - offspring[0].mean());
  }

  /** The last period of a new path. */
  double lifetime(RandomStream random) {
    return deathRate > 0 ? Math.floor(random.exponential() / deathRate) : lastPeriod;
  }

  /** The count that follows this many periods, the last of which had the previous count. */
  long count(double periods, long previous, RandomStream random) {
    if (periods == 0) {
      return first.sum(random, 1);
    }
    int j = (int) Math.min(periods, logA.length - 1);
    return offspring[j].sum(random, previous) + arrivals[j].sum(random, 1);
  }

  /** ln dQ/dP of a path so far, with the chance of having lived this long. */
  double logLikelihood(double period, long count, double loss) {
    if (period > lastPeriod) {
      return Double.NEGATIVE_INFINITY;
    }
    int j = period < logA.length ? (int) period - 1 : logA.length - 1;
    return r * loss
        + logA[j] * count
        - logConstant[j]
        - (period - 1 - j) * growth
        - period * deathRate;
  }

  /** The nominal time of a path that ends above the level or at the horizon. */
  double nanosPerPath(double level, double horizon) {
    double limit = Math.min(Math.min(horizon, lastPeriod), 1 / deathRate);
    // An infinite mean is judged by the claims that do not end a path by themselves.
    double size =
        r == 0
            ? book.claims().limitedMean(level + Math.abs(book.premium()) * Math.min(limit, 1e6))
            : book.claims().mgfDerivative(r, 1) / book.claims().mgf(r);
    double count = first.mean();
    double loss = 0;
    double nanos = 40;
    double period = 0;
    // Follow the expected path in ever longer strides, to twice the level for its spread.
    while (period < limit && loss <= 1.3 * level + size && period < 1e18) {
      double stride = Math.min(limit - period, 1 + Math.floor(period / 4));
      nanos += stride * nanosPerPeriod(count);
      loss += stride * (count * size - book.premium());
      period += stride;
      int j = (int) Math.min(period, logA.length - 1);
      double each = offspring[j].mean();
      double kept = Math.pow(each, stride);
      double fresh = Math.abs(each - 1) < 1e-9 ? stride : (1 - kept) / (1 - each);
      count = count * kept + arrivals[j].mean() * fresh;
    }
    return nanos;
  }

  /** The nominal time of a period with this mean count. */
  double nanosPerPeriod(double count) {
    double drawing = 2 * count < table.reach() || table.reach() == 1 ? 5 : count < 4 ? 25 : 90;
    double busy = wakeRate >= 0 ? Math.min(1, 2 * count) : 1;
    boolean whole = book.ceiling() == Double.POSITIVE_INFINITY && count > 8;
    return busy * drawing + (whole ? claims.nanosPerSum(count) : count * claims.nanosPerDraw());
  }
}
