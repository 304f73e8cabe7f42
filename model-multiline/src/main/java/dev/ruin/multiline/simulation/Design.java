package dev.ruin.multiline.simulation;

/**
 * How the measure is changed for one point: ruin by claims up to a cap is reached by a tilt, and
 * ruin by a larger claim by making such claims frequent. The two parts' weights add up to a number
 * near ψ, and the nearer it is the smaller the variance.
 *
 * @param logTilted ln of the largest weight of a ruin without a claim above the cap
 * @param logLarge ln of the expected number of ruinous claims above the cap
 */
record Design(Tilts tilts, double theta, double logTilted, double logLarge) {
  /** ln of the sum of the two parts. */
  double logSize() {
    return logSum(logTilted, logLarge);
  }

  boolean capped() {
    return tilts.cap() < Double.POSITIVE_INFINITY;
  }

  static double logSum(double a, double b) {
    double high = Math.max(a, b);
    return Double.isInfinite(high) ? high : high + Math.log1p(Math.exp(Math.min(a, b) - high));
  }
}
