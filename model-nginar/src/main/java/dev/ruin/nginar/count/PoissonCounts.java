package dev.ruin.nginar.count;

import dev.ruin.numerics.random.RandomStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;

/**
 * Poisson INAR(1) counts (Cossette, Marceau and Maume-Deschamps 2010): each claim recurs with
 * probability α, ε is Poisson of mean m(1 − α), and X_1 is Poisson. With α = 0 the periods are
 * independent.
 */
public record PoissonCounts(double alpha, double meanCount, double initialMean)
    implements CountProcess {
  public PoissonCounts {
    if (!(alpha >= 0 && alpha < 1 && meanCount >= 0 && initialMean >= 0)) {
      throw new IllegalArgumentException(
          "No INAR counts have α = %s, m = %s, μ = %s".formatted(alpha, meanCount, initialMean));
    }
  }

  public double innovationMean() {
    return meanCount * (1 - alpha);
  }

  @Override
  public double offspringVariance() {
    return alpha * (1 - alpha);
  }

  @Override
  public double innovationVariance() {
    return innovationMean();
  }

  @Override
  public double initialVariance() {
    return initialMean;
  }

  @Override
  public double offspringExcess(double y) {
    return times(alpha, y);
  }

  @Override
  public Complex offspringExcess(Complex y) {
    return y.multiply(alpha);
  }

  @Override
  public double logInnovationPgf(double y) {
    return times(innovationMean(), y);
  }

  @Override
  public Complex logInnovationPgf(Complex y) {
    return y.multiply(innovationMean());
  }

  @Override
  public double logInitialPgf(double y) {
    return times(initialMean, y);
  }

  @Override
  public Complex logInitialPgf(Complex y) {
    return y.multiply(initialMean);
  }

  /** a(s) = (1 − α)/(1 − αs). */
  @Override
  public double descendantsExcess(double e) {
    double recurring = times(alpha, e);
    return recurring < 1 - alpha ? recurring / (1 - alpha - recurring) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double descendantsEdge() {
    return (1 - alpha) / alpha;
  }

  @Override
  public double[] initialMasses(int size) {
    return masses(initialMean, size);
  }

  @Override
  public double[] innovationMasses(int size) {
    return masses(innovationMean(), size);
  }

  @Override
  public void addOffspring(double[] masses, int from, int to) {
    for (int x = to - 1; x > from; x--) {
      masses[x] = (1 - alpha) * masses[x] + alpha * masses[x - 1];
    }
    masses[from] *= 1 - alpha;
  }

  @Override
  public long sampleFirst(RandomStream random) {
    return random.poisson(initialMean);
  }

  @Override
  public long sampleNext(RandomStream random, long previous) {
    return random.binomial(previous, alpha) + random.poisson(innovationMean());
  }

  /** From the mode outwards, since e^(−mean) may underflow. */
  private static double[] masses(double mean, int size) {
    double[] masses = new double[size];
    int mode = (int) Math.min(mean, size - 1);
    double logPower = mode == 0 ? 0 : mode * Math.log(mean);
    masses[mode] = Math.exp(logPower - mean - Gamma.logGamma(mode + 1.0));
    for (int x = mode + 1; x < size && masses[x - 1] > Double.MIN_NORMAL; x++) {
      masses[x] = masses[x - 1] * mean / x;
    }
    for (int x = mode; x > 0 && masses[x] > Double.MIN_NORMAL; x--) {
      masses[x - 1] = masses[x] * x / mean;
    }
    return masses;
  }

  /** A product in which 0 times ∞ is 0. */
  private static double times(double mean, double y) {
    return mean == 0 ? 0 : mean * y;
  }
}
