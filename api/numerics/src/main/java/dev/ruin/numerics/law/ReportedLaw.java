package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;

/** X given X > threshold: the claims that are reported when smaller ones are not. */
final class ReportedLaw extends ContinuousLaw {
  private final ContinuousLaw base;
  private final double threshold;
  private final double share;
  private final double logShare;

  /** The threshold lies inside the base's support. */
  ReportedLaw(ContinuousLaw base, double threshold) {
    this.base = base;
    this.threshold = threshold;
    share = base.survival(threshold);
    logShare = base.logSurvival(threshold);
  }

  @Override
  double logDensity(double x) {
    return base.logDensity(x) - logShare;
  }

  @Override
  double logSurvival(double x) {
    return x <= threshold ? 0 : base.logSurvival(x) - logShare;
  }

  @Override
  double mode() {
    return Math.max(base.mode(), threshold);
  }

  @Override
  public double least() {
    return threshold;
  }

  @Override
  public double greatest() {
    return base.greatest();
  }

  @Override
  public double tailIndex() {
    return base.tailIndex();
  }

  @Override
  public double variance() {
    double second = squaredExcess(threshold);
    return second == INFINITY ? INFINITY : second - excess(threshold) * excess(threshold);
  }

  @Override
  public double survival(double x) {
    return x <= threshold ? 1 : base.survival(x) / share;
  }

  @Override
  public double cdf(double x) {
    if (x <= threshold) {
      return 0;
    }
    return share > 0.5 ? (base.cdf(x) - base.cdf(threshold)) / share : 1 - survival(x);
  }

  @Override
  public double quantile(double p) {
    return p > 0.5 || share <= 0.5
        ? inverseSurvival(1 - p)
        : Math.max(threshold, base.quantile(base.cdf(threshold) + p * share));
  }

  @Override
  public double inverseSurvival(double q) {
    return q >= 1 ? threshold : Math.max(threshold, base.inverseSurvival(q * share));
  }

  @Override
  double excess(double x) {
    return base.stopLoss(x) / share;
  }

  @Override
  double squaredExcess(double x) {
    return base.secondStopLoss(x) / share;
  }

  @Override
  double meanUpTo(double x) {
    return threshold + base.layerMean(threshold, x) / share;
  }

  @Override
  public double mgfEdge() {
    return base.mgfEdge();
  }

  @Override
  public double nanosPerValue() {
    return base.nanosPerValue();
  }

  @Override
  public Sampler sampler() {
    return TiltedSteps.sampler(new Window(this, 0, INFINITY), 0);
  }

  @Override
  ContinuousLaw times(double factor) {
    return new ReportedLaw(base.times(factor), factor * threshold);
  }
}
