package dev.ruin.numerics.law;

import dev.ruin.numerics.Quadrature;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.numerics.root.Roots;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A law with a smooth density on its support, and what follows where no closed form is known. */
abstract class ContinuousLaw implements Law {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A difference that is at least this share of its terms has lost few digits. */
  private static final double KEPT = 1e-2;

  private volatile double @Nullable [] landmarks;

  /** ln of the density, for x in the support. */
  abstract double logDensity(double x);

  /** Where the density is highest. */
  abstract double mode();

  /** E (X − x)⁺ for x in the support. */
  abstract double excess(double x);

  /** E ((X − x)⁺)² for x in the support. */
  abstract double squaredExcess(double x);

  /** E min(X, x) for finite x in the support. */
  abstract double meanUpTo(double x);

  abstract ContinuousLaw times(double factor);

  double logSurvival(double x) {
    return Math.log(survival(x));
  }

  /** A lower and an upper bound of ln f(x) + r(x − a) on [a, b]. */
  double[] logDensityBounds(double a, double b, double r) {
    double tilt = r * (b - a);
    return new double[] {
      Math.min(logDensity(a), logDensity(b)) + Math.min(tilt, 0),
      logDensity(Math.min(Math.max(mode(), a), b)) + Math.max(tilt, 0)
    };
  }

  /** The width of the narrowest feature near 0 that the quantiles need not show. */
  double finestScale() {
    return INFINITY;
  }

  /** The density at start, start + step, …. */
  double[] densities(double start, double step, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = density(start + i * step);
    }
    return values;
  }

  /** Quantiles from far left to far right, which show an integrator where the mass is. */
  final double[] landmarks() {
    double[] known = landmarks;
    if (known == null) {
      known =
          DoubleStream.concat(
                  DoubleStream.of(1e-100, 1e-17, 1e-4, 0.5).map(this::quantile),
                  DoubleStream.of(1e-2, 1e-7, 1e-17, 1e-60, 1e-300).map(this::inverseSurvival))
              .toArray();
      landmarks = known;
    }
    return known;
  }

  @Override
  public double least() {
    return 0;
  }

  @Override
  public double greatest() {
    return INFINITY;
  }

  @Override
  public double density(double x) {
    return x < least() || x >= greatest() ? 0 : Math.exp(logDensity(x));
  }

  @Override
  public List<Double> densityJumps() {
    return DoubleStream.of(least(), greatest()).filter(x -> x > 0 && x < INFINITY).boxed().toList();
  }

  @Override
  public double quantile(double p) {
    if (p > 0.5) {
      return inverseSurvival(1 - p);
    }
    return p <= 0
        ? least()
        : Roots.positive(x -> Math.log(cdf(x) / p), mean(), 1e-15).orElseThrow().value();
  }

  @Override
  public double inverseSurvival(double q) {
    if (q > 0.5) {
      return quantile(1 - q);
    }
    return q <= 0
        ? greatest()
        : Roots.positive(x -> Math.log(q / survival(x)), mean(), 1e-15).orElseThrow().value();
  }

  @Override
  public final double stopLoss(double x) {
    if (x < least()) {
      return excess(least()) + (least() - x);
    }
    return x >= greatest() ? 0 : Math.max(excess(x), 0);
  }

  @Override
  public final double secondStopLoss(double x) {
    if (x < least()) {
      double gap = least() - x;
      return squaredExcess(least()) + gap * (2 * excess(least()) + gap);
    }
    return x >= greatest() ? 0 : Math.max(squaredExcess(x), 0);
  }

  @Override
  public final double limitedMean(double x) {
    if (x <= least()) {
      return x;
    }
    return x >= greatest() ? mean() : meanUpTo(x);
  }

  @Override
  public double layerMean(double a, double b) {
    if (b >= greatest()) {
      return stopLoss(a);
    }
    if (a < least()) {
      return b <= least() ? b - a : least() - a + layerMean(least(), b);
    }
    double above = stopLoss(a);
    double fromAbove = above - stopLoss(b);
    if (fromAbove >= KEPT * above) {
      return fromAbove;
    }
    double below = limitedMean(b);
    double fromBelow = below - limitedMean(a);
    return fromBelow >= KEPT * below
        ? fromBelow
        : Quadrature.integrate(y -> survival(a + y), 0, b - a);
  }

  /** The second moment of min((X − a)⁺, width). */
  final double layerSecondMoment(double a, double width) {
    double whole = secondStopLoss(a);
    if (width == INFINITY) {
      return whole;
    }
    double kept = whole - secondStopLoss(a + width) - 2 * width * stopLoss(a + width);
    if (whole < INFINITY && kept >= KEPT * whole) {
      return kept;
    }
    double[] edges = new Window(this, a, width).edges(0, width);
    return edges[0] * edges[0] + 2 * Quadrature.integrate(y -> y * survival(a + y), edges);
  }

  private Window whole() {
    return new Window(this, 0, INFINITY);
  }

  @Override
  public double mgfMinusOne(double r) {
    return whole().mgfMinusOne(r);
  }

  @Override
  public double mgfDerivative(double r, int order) {
    return whole().mgfDerivative(r, order);
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    return whole().mgfDerivative(z, order);
  }

  @Override
  public Sampler tiltedSampler(double r) {
    return r == 0 ? sampler() : TiltedSteps.sampler(whole(), r);
  }

  @Override
  public final double[] spread(double step, int points) {
    return Spreading.of(whole(), step, points);
  }

  @Override
  public final Law scaled(double factor) {
    return factor == 0 ? Laws.constant(0) : times(factor);
  }

  @Override
  public Law layer(double deductible, double limit) {
    if (limit == 0 || survival(deductible) == 0) {
      return Laws.constant(0);
    }
    if (deductible + limit <= least()) {
      return Laws.constant(limit);
    }
    // A light tail's limit that is passed with probability below 1e-323 changes nothing.
    if (limit == INFINITY || (mgfEdge() > 0 && survival(deductible + limit) == 0)) {
      return deductible == 0 ? this : above(deductible);
    }
    return new LayeredLaw(this, deductible, limit);
  }

  /** The law of (X − deductible)⁺. */
  Law above(double deductible) {
    return new LayeredLaw(this, deductible, INFINITY);
  }
}
