package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The law of an amount X ≥ 0. Immutable and thread-safe. Tail functions keep their relative
 * accuracy until they underflow, and take any real x. What diverges is +∞.
 */
public interface Law {
  /** E X. */
  default double mean() {
    return stopLoss(0);
  }

  /** E X². */
  default double secondMoment() {
    return secondStopLoss(0);
  }

  double variance();

  /** sup{k : E X^k is finite}. */
  default double tailIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /** The lower end of the support. */
  double least();

  /** The upper end of the support, which may be +∞. */
  double greatest();

  /** P(X > x). */
  double survival(double x);

  /** P(X ≤ x). */
  double cdf(double x);

  /** The density of the continuous part, whose integral is 1 − {@link #atomMass}. */
  double density(double x);

  /** The least x of the support with P(X ≤ x) ≥ p. */
  double quantile(double p);

  /** The least x of the support with P(X > x) ≤ q. */
  double inverseSurvival(double q);

  /** E (X − x)⁺. */
  double stopLoss(double x);

  /** E ((X − x)⁺)². */
  double secondStopLoss(double x);

  /** E min(X, x). */
  double limitedMean(double x);

  /**
   * The integral of P(X > x) from a to b, for 0 ≤ a ≤ b: the mean of that layer. Unlike a
   * difference of stop losses it is accurate for a thin layer, and finite for an infinite mean.
   */
  double layerMean(double a, double b);

  /** sup{r : M(r) is finite}: 0 for a heavy tail, +∞ if bounded. M is +∞ at a positive edge. */
  double mgfEdge();

  /** M(r) − 1 = E e^(rX) − 1 for any real r, with full relative accuracy near 0. */
  double mgfMinusOne(double r);

  /** E X^order e^(rX), for order ≥ 0. */
  double mgfDerivative(double r, int order);

  /** M(r), with relative accuracy also where it is far below 1. */
  default double mgf(double r) {
    return mgfDerivative(r, 0);
  }

  /**
   * E X^order e^(zX), for order 0 or 1. Gamma, geometric and phase-type laws and their mixtures are
   * continued analytically past the edge. Other laws need Re z below the edge, or at most 0; those
   * without a closed form are integrated, at some 0.1 ms a call, to 1e-13 of max(1, M(Re z)).
   *
   * @throws ArithmeticException where the integral diverges or oscillates too much
   */
  Complex mgfDerivative(Complex z, int order);

  /** E e^(zX); see {@link #mgfDerivative(Complex, int)}. */
  default Complex mgf(Complex z) {
    return mgfDerivative(z, 0);
  }

  /** The atoms. A geometric law's are listed until 1e-300 is left, and at most a million. */
  default Atoms atoms() {
    return Atoms.NONE;
  }

  /** All the atoms, a geometric law's as one run. Runs may overlap, and are in no order. */
  default List<AtomRun> atomRuns() {
    Atoms atoms = atoms();
    return IntStream.range(0, atoms.size())
        .mapToObj(i -> AtomRun.single(atoms.positions()[i], atoms.masses()[i]))
        .toList();
  }

  /** The mass of all atoms: exactly 1 for a discrete law, 0 for a continuous one. */
  default double atomMass() {
    return 0;
  }

  /**
   * The greatest h of which every atom is a whole multiple, up to rounding; 0 if there is no such h
   * or no positive atom. The law lives on that lattice if {@link #atomMass} is 1.
   */
  default double span() {
    return atoms().span();
  }

  /** The points above 0 where the density jumps, in rising order; it is smooth between them. */
  default List<Double> densityJumps() {
    return List.of();
  }

  /** The law as a phase-type one, if it is that with at most {@link PhaseType#MAX_PHASES}. */
  default Optional<PhaseType> phaseType() {
    return Optional.empty();
  }

  /**
   * The masses at 0, step, 2·step, … when each amount is shared between its two neighbours so that
   * its mean is kept. What falls past the last point is left out.
   */
  double[] spread(double step, int points);

  /** The nominal time of one tail function, or of one point of {@link #spread}. */
  default double nanosPerValue() {
    return 200;
  }

  /** Exact draws. Making a sampler may build tables: keep it. */
  Sampler sampler();

  /** Exact draws from e^(rx) F(dx) / M(r), for any r at which M is finite. */
  Sampler tiltedSampler(double r);

  /** The law of factor · X, for factor ≥ 0. */
  Law scaled(double factor);

  /** The law of min(max(X − deductible, 0), limit); the limit may be +∞. */
  Law layer(double deductible, double limit);
}
