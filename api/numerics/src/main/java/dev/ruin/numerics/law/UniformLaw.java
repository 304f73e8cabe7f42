package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Uniform between min and a greater max. */
final class UniformLaw extends ContinuousLaw {
  private final double min;
  private final double max;
  private final double width;

  UniformLaw(double min, double max) {
    this.min = min;
    this.max = max;
    width = max - min;
  }

  @Override
  double logDensity(double x) {
    return -Math.log(width);
  }

  @Override
  double mode() {
    return min;
  }

  @Override
  public double least() {
    return min;
  }

  @Override
  public double greatest() {
    return max;
  }

  @Override
  public double variance() {
    return width * width / 12;
  }

  @Override
  public double survival(double x) {
    return Math.min(Math.max((max - x) / width, 0), 1);
  }

  @Override
  public double cdf(double x) {
    return Math.min(Math.max((x - min) / width, 0), 1);
  }

  @Override
  public double quantile(double p) {
    return Math.min(min + p * width, max);
  }

  @Override
  public double inverseSurvival(double q) {
    return Math.max(max - q * width, min);
  }

  @Override
  double excess(double x) {
    return (max - x) * survival(x) / 2;
  }

  @Override
  double squaredExcess(double x) {
    return (max - x) * (max - x) * survival(x) / 3;
  }

  @Override
  double meanUpTo(double x) {
    return x - (x - min) * cdf(x) / 2;
  }

  @Override
  public double mgfEdge() {
    return INFINITY;
  }

  @Override
  public double mgfMinusOne(double r) {
    double t = r * width;
    if (Math.abs(t) > 1) {
      return mgfDerivative(r, 0) - 1;
    }
    // (e^t − 1)/t − 1 = t/2! + t²/3! + …
    double series = 0;
    for (int k = 20; k >= 2; k--) {
      series = (1 + series) * t / k;
    }
    return Math.expm1(r * min) * (1 + series) + series;
  }

  @Override
  public double mgfDerivative(double r, int order) {
    if (order > 0) {
      return super.mgfDerivative(r, order);
    }
    double t = -Math.abs(r * width);
    return t == 0 ? 1 : Math.exp(r * (r > 0 ? max : min)) * (Math.expm1(t) / t);
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    Complex t = z.multiply(width);
    Complex atMin = z.multiply(min).exp();
    if (t.norm() > 1) {
      Complex atMax = z.multiply(max).exp();
      Complex mgf = atMax.subtract(atMin).divide(t);
      return order == 0
          ? mgf
          : atMax.multiply(max).subtract(atMin.multiply(min)).divide(t).subtract(mgf.divide(z));
    }
    Complex sum = Complex.ZERO;
    Complex power = Complex.ONE;
    for (int k = 1; k <= 20; k++) {
      sum = sum.add(power.multiply(order == 0 ? 1.0 / k : min / k + width / (k + 1)));
      power = power.multiply(t).divide(k);
    }
    return atMin.multiply(sum);
  }

  @Override
  public Sampler sampler() {
    return Sampler.uniform(min, max);
  }

  @Override
  ContinuousLaw times(double factor) {
    return new UniformLaw(min * factor, max * factor);
  }

  @Override
  public Law layer(double deductible, double limit) {
    double low = Math.min(Math.max(min - deductible, 0), limit);
    double high = Math.min(Math.max(max - deductible, 0), limit);
    return MixtureLaw.of(
        new double[] {
          cdf(deductible), (high - low) / width, high < limit ? 0 : survival(deductible + limit)
        },
        List.of(Laws.constant(0), Laws.uniform(low, high), Laws.constant(high)));
  }
}
