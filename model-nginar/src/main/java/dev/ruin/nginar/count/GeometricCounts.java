package dev.ruin.nginar.count;

import dev.ruin.numerics.random.RandomStream;
import org.hipparchus.complex.Complex;

/**
 * NGINAR(1) counts (Ristić, Bakouch and Nastić 2009). W, X_1 and the stationary count are geometric
 * on 0, 1, …, so that Φ(1 + y) = 1/(1 − mean·y). ε is geometric of mean α with probability αm/(m −
 * α), and otherwise of mean m. Shi and Wang's model (1.1) has m = α/(1 − α), where ε is one more W.
 */
public record GeometricCounts(double alpha, double meanCount, double initialMean)
    implements CountProcess {
  /** A mean this close to the least one, α/(1 − α), differs from it by rounding alone. */
  private static final double ROUNDING = 1e-14;

  public GeometricCounts {
    if (!(alpha >= 0 && alpha < 1 && admits(alpha, meanCount) && initialMean >= 0)) {
      throw new IllegalArgumentException(
          "No NGINAR counts have α = %s, m = %s, μ = %s".formatted(alpha, meanCount, initialMean));
    }
  }

  /** The paper's counts, started in their stationary law (Lemma 2.2). */
  public static GeometricCounts ofPaper(double alpha) {
    return new GeometricCounts(alpha, alpha / (1 - alpha), alpha / (1 - alpha));
  }

  /** Whether α ≤ m/(1 + m), without which ε has no law. */
  public static boolean admits(double alpha, double meanCount) {
    return meanCount >= 0 && alpha * (1 + meanCount) <= meanCount * (1 + ROUNDING);
  }

  /** The probability that ε has mean m and not α: exactly 0 in the paper's model. */
  public double largeInnovationShare() {
    double room = meanCount * (1 - alpha) - alpha;
    return room <= ROUNDING * meanCount ? 0 : Math.min(1, room / (meanCount - alpha));
  }

  @Override
  public double offspringVariance() {
    return alpha * (1 + alpha);
  }

  @Override
  public double innovationVariance() {
    double share = largeInnovationShare();
    double gap = meanCount - alpha;
    return (1 - share) * (offspringVariance() + share * gap * gap)
        + share * meanCount * (1 + meanCount);
  }

  @Override
  public double initialVariance() {
    return initialMean * (1 + initialMean);
  }

  @Override
  public double offspringExcess(double y) {
    return excess(alpha, y);
  }

  @Override
  public Complex offspringExcess(Complex y) {
    return excess(alpha, y);
  }

  @Override
  public double logInnovationPgf(double y) {
    double share = largeInnovationShare();
    double small = share == 1 ? 0 : (1 - share) * excess(alpha, y);
    return Math.log1p(small + (share == 0 ? 0 : share * excess(meanCount, y)));
  }

  @Override
  public Complex logInnovationPgf(Complex y) {
    double share = largeInnovationShare();
    Complex small = excess(alpha, y).multiply(1 - share);
    return log1p(share == 0 ? small : small.add(excess(meanCount, y).multiply(share)));
  }

  @Override
  public double logInitialPgf(double y) {
    return Math.log1p(excess(initialMean, y));
  }

  @Override
  public Complex logInitialPgf(Complex y) {
    return log1p(y.multiply(-initialMean)).negate();
  }

  /** Theorem 3.2: a(s) = 2/(1 + α + √((1 + α)² − 4αs)), here also for s above 1. */
  @Override
  public double descendantsExcess(double e) {
    if (alpha == 0) {
      return 0;
    }
    if (!(e <= descendantsEdge())) {
      return Double.POSITIVE_INFINITY;
    }
    double root = Math.sqrt(4 * alpha * (descendantsEdge() - e));
    return 4 * alpha * e / ((1 - alpha + root) * (1 + alpha + root));
  }

  @Override
  public double descendantsEdge() {
    return (1 - alpha) * (1 - alpha) / (4 * alpha);
  }

  @Override
  public double[] initialMasses(int size) {
    return addMasses(new double[size], initialMean, 1);
  }

  @Override
  public double[] innovationMasses(int size) {
    double share = largeInnovationShare();
    return addMasses(addMasses(new double[size], alpha, 1 - share), meanCount, share);
  }

  @Override
  public void addOffspring(double[] masses, int from, int to) {
    double stop = 1 / (1 + alpha);
    double ratio = alpha * stop;
    double last = 0;
    for (int x = from; x < to; x++) {
      last = stop * masses[x] + ratio * last;
      masses[x] = last;
    }
  }

  @Override
  public long sampleFirst(RandomStream random) {
    return random.geometric(initialMean);
  }

  @Override
  public long sampleNext(RandomStream random, long previous) {
    double share = largeInnovationShare();
    return share > 0 && random.uniform() < share
        ? random.negativeBinomial(previous, alpha) + random.geometric(meanCount)
        : random.negativeBinomial(previous + 1, alpha);
  }

  private static double[] addMasses(double[] masses, double mean, double weight) {
    double mass = weight / (1 + mean);
    for (int x = 0; x < masses.length && mass > Double.MIN_NORMAL; x++) {
      masses[x] += mass;
      mass *= mean / (1 + mean);
    }
    return masses;
  }

  private static double excess(double mean, double y) {
    if (mean == 0) {
      return 0;
    }
    return mean * y < 1 ? mean * y / (1 - mean * y) : Double.POSITIVE_INFINITY;
  }

  private static Complex excess(double mean, Complex y) {
    double re = mean * y.getReal();
    double im = mean * y.getImaginary();
    double norm = (1 - re) * (1 - re) + im * im;
    return new Complex((re * (1 - re) - im * im) / norm, im / norm);
  }

  private static Complex log1p(Complex y) {
    double re = y.getReal();
    double im = y.getImaginary();
    double logNorm =
        re > -0.5 ? Math.log1p(re * (2 + re) + im * im) : Math.log((1 + re) * (1 + re) + im * im);
    return new Complex(logNorm / 2, Math.atan2(im, 1 + re));
  }
}
