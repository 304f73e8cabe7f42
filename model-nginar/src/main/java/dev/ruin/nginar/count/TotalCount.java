package dev.ruin.nginar.count;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.compound.CountLaw;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.root.Roots;
import org.hipparchus.complex.Complex;

/**
 * The law of N_T = X_1 + … + X_T.
 *
 * <p>Theorem 3.1: with a_0 = 1 and a_n = Φ_W(s·a_{n−1}), E s^(N_T) is Φ_ε(s·a_0) ⋯ Φ_ε(s·a_{T−2}) ·
 * Φ_{X_1}(s·a_{T−1}). In the paper Φ_ε = Φ_W, so the product is a_1 ⋯ a_{T−1}.
 */
public record TotalCount(CountProcess counts, long periods) implements CountLaw {
  /** Once s·a_n − 1 moves by less than this share, the remaining factors are equal. */
  private static final double SETTLED = 2e-16;

  private static final int CHECK_EVERY = 1 << 16;

  public TotalCount {
    if (periods < 1) {
      throw new IllegalArgumentException("A total needs a period, not " + periods);
    }
  }

  @Override
  public double mean() {
    return CountMoments.at(counts, periods).totalMean();
  }

  @Override
  public double variance() {
    return CountMoments.at(counts, periods).totalVariance();
  }

  /** ln E (1 + e)^N for e ≥ −1; +∞ outside the domain. */
  public double logPgfOfExcess(double e) {
    double sum = 0;
    double y = e;
    for (long left = periods - 1; left > 0; left--) {
      double a = counts.offspringExcess(y);
      double next = e + a + e * a;
      if (!Double.isFinite(next)) {
        return Double.POSITIVE_INFINITY;
      }
      if (Math.abs(next - y) <= SETTLED * Math.abs(y)) {
        return sum + left * counts.logInnovationPgf(y) + counts.logInitialPgf(y);
      }
      sum += counts.logInnovationPgf(y);
      y = next;
      checkAt(left);
    }
    return sum + counts.logInitialPgf(y);
  }

  @Override
  public Complex logPgf(Complex s) {
    Complex e = s.subtract(1);
    Complex sum = Complex.ZERO;
    Complex y = e;
    for (long left = periods - 1; left > 0; left--) {
      Complex next = e.add(s.multiply(counts.offspringExcess(y)));
      if (size(next.subtract(y)) <= SETTLED * size(y)) {
        sum = sum.add(counts.logInnovationPgf(y).multiply((double) left));
        break;
      }
      sum = sum.add(counts.logInnovationPgf(y));
      y = next;
      checkAt(left);
    }
    return sum.add(counts.logInitialPgf(y));
  }

  @Override
  public double pgfEdge() {
    if (counts instanceof PoissonCounts || counts.silent()) {
      return Double.POSITIVE_INFINITY;
    }
    return Roots.positive(e -> Double.isFinite(logPgfOfExcess(e)) ? -1 : 1, 1, 1e-12)
        .map(edge -> 1 + edge.lower())
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public long sample(RandomStream random) {
    long count = counts.sampleFirst(random);
    long total = count;
    for (long left = periods - 1; left > 0; left--) {
      count = counts.sampleNext(random, count);
      total += count;
      checkAt(left);
    }
    return total;
  }

  @Override
  public double nanosPerSample() {
    return 50.0 * periods;
  }

  /** a_n nears its limit as α^n does. */
  @Override
  public double nanosPerPgf() {
    double factors = Math.min((double) periods, 2 + 40 / -Math.log(counts.alpha()));
    return factors * (counts instanceof PoissonCounts ? 15 : 90);
  }

  private static double size(Complex z) {
    return Math.abs(z.getReal()) + Math.abs(z.getImaginary());
  }

  private static void checkAt(long left) {
    if (left % CHECK_EVERY == 0) {
      Cancellation.check();
    }
  }
}
