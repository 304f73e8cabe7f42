package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;

/** P(X > least + y) = (scale / (scale + y))^shape: Lomax's law for least 0, Pareto's for scale. */
final class ParetoLaw extends ContinuousLaw {
  private final double shape;
  private final double scale;
  private final double least;
  private final double logConstant;

  ParetoLaw(double shape, double scale, double least) {
    this.shape = shape;
    this.scale = scale;
    this.least = least;
    logConstant = Math.log(shape / scale);
  }

  /** ln(1 + y/scale). Math.log is much the quicker, and as good away from 0. */
  private double logStretch(double x) {
    double y = Math.max(x - least, 0) / scale;
    return y > 0.25 ? Math.log(1 + y) : Math.log1p(y);
  }

  @Override
  double logDensity(double x) {
    return logConstant - (shape + 1) * logStretch(x);
  }

  @Override
  double logSurvival(double x) {
    return -shape * logStretch(x);
  }

  @Override
  double mode() {
    return least;
  }

  @Override
  public double least() {
    return least;
  }

  @Override
  public double tailIndex() {
    return shape;
  }

  @Override
  public double variance() {
    double excess = scale / (shape - 1);
    return shape > 2 ? excess * excess * shape / (shape - 2) : INFINITY;
  }

  @Override
  public double survival(double x) {
    return Math.exp(logSurvival(x));
  }

  @Override
  public double cdf(double x) {
    return 0 - Math.expm1(logSurvival(x));
  }

  @Override
  public double quantile(double p) {
    return least + scale * Math.expm1(-Math.log1p(-p) / shape);
  }

  @Override
  public double inverseSurvival(double q) {
    return least + scale * Math.expm1(-Math.log(q) / shape);
  }

  @Override
  double excess(double x) {
    return shape > 1 ? scale / (shape - 1) * Math.exp((1 - shape) * logStretch(x)) : INFINITY;
  }

  @Override
  double squaredExcess(double x) {
    return shape > 2
        ? 2 * scale / (shape - 1) * scale / (shape - 2) * Math.exp((2 - shape) * logStretch(x))
        : INFINITY;
  }

  @Override
  double meanUpTo(double x) {
    return layerMean(0, x);
  }

  @Override
  public double layerMean(double a, double b) {
    if (a < least || b == INFINITY) {
      return super.layerMean(a, b);
    }
    double log = Math.log1p((b - a) / (scale + (a - least)));
    double stretch = shape == 1 ? log : Math.expm1((1 - shape) * log) / (1 - shape);
    return scale * Math.exp((1 - shape) * logStretch(a)) * stretch;
  }

  @Override
  public double mgfEdge() {
    return 0;
  }

  @Override
  public Sampler sampler() {
    return Sampler.pareto(shape, scale, least);
  }

  @Override
  ContinuousLaw times(double factor) {
    return new ParetoLaw(shape, scale * factor, least * factor);
  }
}
