package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** ln X is normal, of mean mu and standard deviation sigma. */
final class LognormalLaw extends ContinuousLaw {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final double mu;
  private final double sigma;
  private final double logConstant;

  LognormalLaw(double mu, double sigma) {
    this.mu = mu;
    this.sigma = sigma;
    logConstant = -Math.log(sigma * Math.sqrt(2 * Math.PI));
  }

  private double score(double x) {
    return (Math.log(x) - mu) / sigma;
  }

  /** P(Z > z) for a standard normal Z. */
  private static double tail(double z) {
    return Erfc.value(z / ROOT_TWO) / 2;
  }

  /** P(Z > z) · e^(z²/2). */
  private static double scaledTail(double z) {
    return Erfcx.value(z / ROOT_TWO) / 2;
  }

  @Override
  double logDensity(double x) {
    double log = Math.log(x);
    double z = (log - mu) / sigma;
    return x == 0 ? -INFINITY : logConstant - log - z * z / 2;
  }

  @Override
  double logSurvival(double x) {
    double z = score(x);
    return z < 5 ? Math.log(tail(z)) : Math.log(scaledTail(z)) - z * z / 2;
  }

  @Override
  double mode() {
    return Math.exp(mu - sigma * sigma);
  }

  @Override
  public double mean() {
    return Math.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double secondMoment() {
    return Math.exp(2 * (mu + sigma * sigma));
  }

  @Override
  public double variance() {
    return mean() * mean() * Math.expm1(sigma * sigma);
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : tail(score(x));
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : tail(-score(x));
  }

  @Override
  public double quantile(double p) {
    return Math.exp(mu - sigma * ROOT_TWO * InverseErfc.value(2 * p));
  }

  @Override
  public double inverseSurvival(double q) {
    return Math.exp(mu + sigma * ROOT_TWO * InverseErfc.value(2 * q));
  }

  @Override
  double excess(double x) {
    double z = score(x);
    return z < sigma + 1
        ? mean() * tail(z - sigma) - x * tail(z)
        : x * Math.exp(-z * z / 2) * (scaledTail(z - sigma) - scaledTail(z));
  }

  @Override
  double squaredExcess(double x) {
    double z = score(x);
    if (z < 2 * sigma + 1) {
      return secondMoment() * tail(z - 2 * sigma)
          - x * (2 * mean() * tail(z - sigma) - x * tail(z));
    }
    double difference = scaledTail(z - 2 * sigma) - 2 * scaledTail(z - sigma) + scaledTail(z);
    return x * (x * Math.exp(-z * z / 2)) * difference;
  }

  @Override
  double meanUpTo(double x) {
    double z = score(x);
    return mean() * tail(sigma - z) + x * tail(z);
  }

  @Override
  public double mgfEdge() {
    return 0;
  }

  @Override
  public Sampler sampler() {
    return Sampler.lognormal(mu, sigma);
  }

  @Override
  ContinuousLaw times(double factor) {
    return new LognormalLaw(mu + Math.log(factor), sigma);
  }
}
