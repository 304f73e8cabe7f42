package dev.ruin.nginar.count;

import dev.ruin.numerics.random.RandomStream;
import org.hipparchus.complex.Complex;

/**
 * Counts X_j = W_1 + … + W_{X_{j−1}} + ε_j: each claim has W offspring in the next period, of mean
 * α, and ε new claims arrive.
 *
 * <p>Generating functions Φ(z) take the excess y = z − 1, which keeps their digits near z = 1. The
 * real ones are +∞ outside their domain.
 */
public sealed interface CountProcess permits GeometricCounts, PoissonCounts {
  /** E W, which is also the correlation of neighbouring counts. */
  double alpha();

  /** The stationary mean m. */
  double meanCount();

  /** μ = E X_1. */
  double initialMean();

  double offspringVariance();

  double innovationVariance();

  double initialVariance();

  /** Φ_W(1 + y) − 1. */
  double offspringExcess(double y);

  Complex offspringExcess(Complex y);

  /** ln Φ_ε(1 + y). */
  double logInnovationPgf(double y);

  Complex logInnovationPgf(Complex y);

  /** ln Φ_{X_1}(1 + y). */
  double logInitialPgf(double y);

  Complex logInitialPgf(Complex y);

  /** a(1 + e) − 1, where a(s) = Φ_W(s·a(s)) generates the number of one claim's descendants. */
  double descendantsExcess(double e);

  /** The edge of the domain of a, less 1; +∞ for α = 0. */
  double descendantsEdge();

  /** s·a(s) − 1 at s = 1 + e: a claim together with its descendants. */
  default double familyExcess(double e) {
    double a = descendantsExcess(e);
    return Double.isFinite(a) && Double.isFinite(e) ? e + a + e * a : Double.POSITIVE_INFINITY;
  }

  /** P(X_1 = x) for x below the size. */
  double[] initialMasses(int size);

  /** P(ε = x) for x below the size. */
  double[] innovationMasses(int size);

  /** Replaces the first masses of a count by those of the count plus one W. */
  void addOffspring(double[] masses, int from, int to);

  long sampleFirst(RandomStream random);

  long sampleNext(RandomStream random, long previous);

  /** Whether no claim ever comes. */
  default boolean silent() {
    return meanCount() == 0 && initialMean() == 0;
  }
}
