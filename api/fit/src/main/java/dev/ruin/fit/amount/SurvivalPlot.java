package dev.ruin.fit.amount;

import dev.ruin.contract.fit.Figures;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Points at which to draw the laws against the data.
 *
 * @param observed the share of claims of each amount or more
 * @param laws that share under each fitted law, by its type
 */
public record SurvivalPlot(double[] amounts, double[] observed, Map<String, double[]> laws) {
  private static final int POINTS = 120;
  private static final int DIGITS = 6;

  /** At observed amounts that are about evenly spread on a log scale. */
  public static SurvivalPlot of(AmountFit fit) {
    Sample sample = fit.sample();
    double step = Math.pow(sample.greatest() / sample.least(), 1.0 / POINTS);
    double[] amounts = new double[POINTS + 2];
    double[] observed = new double[POINTS + 2];
    int size = 0;
    double count = sample.count();
    double from = count;
    for (int i = 0; i < sample.values().length; i++) {
      double amount = sample.values()[i];
      boolean due = size == 0 || (size <= POINTS && amount >= amounts[size - 1] * step);
      if (due || amount == sample.greatest()) {
        amounts[size] = amount;
        observed[size++] = Figures.rounded(from / count, DIGITS);
      }
      from -= sample.weights()[i];
    }
    double[] points = Arrays.copyOf(amounts, size);
    Map<String, double[]> laws = new LinkedHashMap<>();
    for (AmountFit.Scored scored : fit.ranked()) {
      FittedLaw law = scored.law();
      laws.put(
          law.family().type(),
          Arrays.stream(points).map(x -> Figures.rounded(law.survival(x), DIGITS)).toArray());
    }
    return new SurvivalPlot(points, Arrays.copyOf(observed, size), laws);
  }
}
