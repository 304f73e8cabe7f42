package dev.ruin.spi.simulation.period;

import java.util.Arrays;

/** The loss's moment generating function at one r, over any number of periods. Not thread-safe. */
final class Cumulant {
  /** The longest stretch over which counts are followed period by period. */
  static final int MOST_PERIODS = 5000;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Beyond e^±600, M(r) times a count could leave the range of a double. */
  private static final double LARGEST_LOG = 600;

  final double r;

  /** ln s, for s = M(r). */
  final double logS;

  /** ln a, for the fixed point a = Φ(s·a); +∞ if there is none. */
  final double logA;

  /** c(r), the growth of ln E e^(r·loss) in a period in the long run. It may be +∞. */
  final double growth;

  /** With {@link #growth}: E e^(r·loss) a^X = e^(start + n·growth) after n periods. */
  final double start;

  private final Book book;
  private double[] finite = {0};
  private int known;
  private double tilt;
  private double arrived;
  private boolean settled;

  Cumulant(Book book, double r) {
    this.book = book;
    this.r = r;
    CountChain counts = book.counts();
    logS = logMgf(book, r);
    logA = logS == INFINITY ? INFINITY : counts.logFixedPoint(logS);
    double each = counts.arrivals().cumulant(logS + logA);
    double first = counts.first().cumulant(logS + logA);
    boolean exists = logA < INFINITY && each < INFINITY && first < INFINITY;
    growth = exists ? each - r * book.premium() : INFINITY;
    start = exists ? first - each : INFINITY;
    tilt = logS;
  }

  private static double logMgf(Book book, double r) {
    if (r == 0) {
      return 0;
    }
    double excess = book.claims().mgfMinusOne(r);
    double log = excess > -0.5 ? Math.log1p(excess) : Math.log(book.claims().mgf(r));
    return Math.abs(log) < LARGEST_LOG ? log : INFINITY;
  }

  boolean isSteady() {
    return growth < INFINITY;
  }

  /** For r ≥ 0, the logarithm of Lundberg's bound on ψ, which bounds a steady tilt's weights. */
  double ruinBound(double level, double horizon) {
    return start - r * level + (growth > 0 ? growth * horizon : growth);
  }

  /** ln E e^(r·(loss − level)) at the end of a period: Chernoff's bound on passing the level. */
  double chernoff(double level, double period) {
    while (known < period && !settled && known < MOST_PERIODS) {
      extend();
    }
    if (period <= known) {
      return finite[(int) period] - r * level;
    }
    return finite[known] + (period - known) * growth - r * level;
  }

  /** E s^(N_n) = Φ_1(z_n) Φ_ε(z_1) ⋯ Φ_ε(z_(n−1)), with z_1 = s and z_(j+1) = s·Φ(z_j). */
  private void extend() {
    CountChain counts = book.counts();
    if (++known == finite.length) {
      finite = Arrays.copyOf(finite, 2 * known);
    }
    double next = logS + counts.offspring().cumulant(tilt);
    finite[known] =
        tilt == INFINITY
            ? INFINITY
            : arrived + counts.first().cumulant(tilt) - r * book.premium() * known;
    arrived += counts.arrivals().cumulant(tilt);
    settled =
        finite[known] == INFINITY || (isSteady() && Math.abs(next - tilt) <= 1e-9 * Math.abs(tilt));
    tilt = next;
  }
}
