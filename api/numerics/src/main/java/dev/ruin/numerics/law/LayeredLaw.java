package dev.ruin.numerics.law;

import dev.ruin.numerics.Quadrature;
import dev.ruin.numerics.random.Sampler;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** min(max(X − deductible, 0), limit) for a continuous X: atoms at both ends, a density between. */
final class LayeredLaw implements Law {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final ContinuousLaw base;
  private final double deductible;
  private final double limit;
  private final Window window;
  private final double mean;
  private final double secondMoment;

  LayeredLaw(ContinuousLaw base, double deductible, double limit) {
    this.base = base;
    this.deductible = deductible;
    this.limit = limit;
    window = new Window(base, deductible, limit);
    mean = base.layerMean(deductible, deductible + limit);
    secondMoment = base.layerSecondMoment(deductible, limit);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double secondMoment() {
    return secondMoment;
  }

  @Override
  public double variance() {
    double variance = secondMoment == INFINITY ? INFINITY : secondMoment - mean * mean;
    if (variance >= 1e-3 * secondMoment) {
      return variance;
    }
    // Nearly constant: add up the two sides of the mean.
    return secondStopLoss(mean)
        + 2 * Quadrature.integrate(y -> (mean - y) * cdf(y), window.edges(0, mean));
  }

  @Override
  public double tailIndex() {
    return limit == INFINITY ? base.tailIndex() : INFINITY;
  }

  @Override
  public double least() {
    return window.start();
  }

  @Override
  public double greatest() {
    return window.end();
  }

  @Override
  public double survival(double x) {
    return x < 0 ? 1 : x >= limit ? 0 : base.survival(deductible + x);
  }

  @Override
  public double cdf(double x) {
    return x < 0 ? 0 : x >= limit ? 1 : base.cdf(deductible + x);
  }

  @Override
  public double density(double x) {
    return x < 0 || x >= limit ? 0 : base.density(deductible + x);
  }

  @Override
  public double quantile(double p) {
    return paid(base.quantile(p));
  }

  @Override
  public double inverseSurvival(double q) {
    return paid(base.inverseSurvival(q));
  }

  private double paid(double loss) {
    return Math.min(Math.max(loss - deductible, 0), limit);
  }

  @Override
  public double stopLoss(double x) {
    return x <= 0 ? mean - x : layerMean(x, limit);
  }

  @Override
  public double secondStopLoss(double x) {
    if (x <= 0) {
      return x == 0 ? secondMoment : secondMoment - x * (2 * mean - x);
    }
    return x >= limit ? 0 : base.layerSecondMoment(deductible + x, limit - x);
  }

  @Override
  public double limitedMean(double x) {
    return x <= 0 ? x : layerMean(0, x);
  }

  @Override
  public double layerMean(double a, double b) {
    double width = Math.min(b, limit) - a;
    if (!(width > 0)) {
      return 0;
    }
    double from = deductible + a;
    double to = Math.max(from + width, Math.nextUp(from));
    // Adding the deductible rounds a thin layer's width.
    return base.layerMean(from, to) * (to == INFINITY ? 1 : width / (to - from));
  }

  @Override
  public double mgfEdge() {
    return window.mgfEdge();
  }

  @Override
  public double mgfMinusOne(double r) {
    return window.mgfMinusOne(r);
  }

  @Override
  public double mgfDerivative(double r, int order) {
    return window.mgfDerivative(r, order);
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    return window.mgfDerivative(z, order);
  }

  @Override
  public Atoms atoms() {
    return Atoms.of(
        new double[] {0, limit},
        new double[] {base.cdf(deductible), Math.exp(window.logTopMass())});
  }

  @Override
  public double atomMass() {
    return base.cdf(deductible) + Math.exp(window.logTopMass());
  }

  @Override
  public List<Double> densityJumps() {
    return DoubleStream.of(least(), greatest()).filter(x -> x > 0 && x < INFINITY).boxed().toList();
  }

  @Override
  public double[] spread(double step, int points) {
    return Spreading.of(window, step, points);
  }

  @Override
  public double nanosPerValue() {
    return base.nanosPerValue();
  }

  @Override
  public Sampler sampler() {
    return base.sampler().layer(deductible, limit);
  }

  @Override
  public Sampler tiltedSampler(double r) {
    return r == 0 ? sampler() : TiltedSteps.sampler(window, r);
  }

  @Override
  public Law scaled(double factor) {
    return factor == 0
        ? Laws.constant(0)
        : base.times(factor).layer(factor * deductible, factor * limit);
  }

  @Override
  public Law layer(double deductible, double limit) {
    double room = Math.max(this.limit - deductible, 0);
    return base.layer(this.deductible + deductible, Math.min(room, limit));
  }
}
