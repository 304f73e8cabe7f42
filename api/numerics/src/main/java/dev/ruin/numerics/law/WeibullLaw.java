package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** P(X > x) = exp(−(x/scale)^shape), for a shape other than 1. */
final class WeibullLaw extends ContinuousLaw {
  private final double shape;
  private final double scale;
  private final double mean;
  private final double secondMoment;
  private final double logConstant;

  WeibullLaw(double shape, double scale) {
    this.shape = shape;
    this.scale = scale;
    mean = scale * Gamma.value(1 + 1 / shape);
    secondMoment = scale * scale * Gamma.value(1 + 2 / shape);
    logConstant = Math.log(shape / scale);
  }

  private double hazard(double x) {
    return x <= 0 ? 0 : Math.pow(x / scale, shape);
  }

  @Override
  double logDensity(double x) {
    return logConstant + (shape - 1) * Math.log(x / scale) - hazard(x);
  }

  @Override
  double logSurvival(double x) {
    return -hazard(x);
  }

  @Override
  double mode() {
    return shape < 1 ? 0 : scale * Math.pow(1 - 1 / shape, 1 / shape);
  }

  @Override
  public double variance() {
    double logRatio = LogGamma.value(1 + 2 / shape) - 2 * LogGamma.value(1 + 1 / shape);
    return mean * mean * Math.expm1(logRatio);
  }

  @Override
  public double survival(double x) {
    return Math.exp(-hazard(x));
  }

  @Override
  public double cdf(double x) {
    return 0 - Math.expm1(-hazard(x));
  }

  @Override
  public double quantile(double p) {
    return scale * Math.pow(-Math.log1p(-p), 1 / shape);
  }

  @Override
  public double inverseSurvival(double q) {
    return scale * Math.pow(0 - Math.log(q), 1 / shape);
  }

  @Override
  double excess(double x) {
    double z = hazard(x);
    if (z < 1e-17 || z > 1e5) {
      return z > 1 ? 0 : mean - x;
    }
    return mean * RegularizedGamma.Q.value(1 / shape, z);
  }

  @Override
  double squaredExcess(double x) {
    double z = hazard(x);
    if (z < 1e-17 || z > 1e5) {
      return z > 1 ? 0 : secondMoment - x * (2 * mean - x);
    }
    return secondMoment * RegularizedGamma.Q.value(2 / shape, z) - 2 * x * excess(x);
  }

  @Override
  double meanUpTo(double x) {
    double z = hazard(x);
    if (z < 1e-17 || z > 1e5) {
      return z > 1 ? mean : x;
    }
    return mean * RegularizedGamma.P.value(1 / shape, z);
  }

  @Override
  public double mgfEdge() {
    return shape < 1 ? 0 : INFINITY;
  }

  @Override
  public Sampler sampler() {
    return Sampler.weibull(shape, scale);
  }

  @Override
  ContinuousLaw times(double factor) {
    return new WeibullLaw(shape, scale * factor);
  }
}
