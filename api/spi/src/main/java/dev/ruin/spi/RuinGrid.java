package dev.ruin.spi;

/**
 * Every capital with every horizon. Both are ascending, distinct and not empty. Capitals are at
 * least 0 and horizons above 0; the last horizon may be infinite, and for {@link
 * RiskProcess#ruinProbability} and its simulation the process then has a net profit.
 */
public record RuinGrid(double[] capitals, double[] horizons) {
  public static RuinGrid of(double capital, double horizon) {
    return new RuinGrid(new double[] {capital}, new double[] {horizon});
  }

  public double largestCapital() {
    return capitals[capitals.length - 1];
  }

  public double longestHorizon() {
    return horizons[horizons.length - 1];
  }
}
