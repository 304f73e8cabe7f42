package dev.ruin.spi.fit;

import static dev.ruin.contract.fit.Figures.shown;

import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Holds counts against a fitted model by Monte Carlo tests. A figure contradicts the model when it
 * lies outside all of 399 simulated histories, which has probability 0.5% if the model is right,
 * and is far enough off to matter.
 */
public final class CountChecks {
  private static final int HISTORIES = 399;
  private static final int FEWEST_PERIODS = 4;
  private static final double MATERIAL_RATIO = 1.15;
  private static final double MATERIAL_CORRELATION = 0.1;
  private static final double MATERIAL_GROWTH = 0.01;

  /**
   * What a fitted model says of the counts.
   *
   * @param counts its kind of counts, such as "Poisson counts"
   * @param variance of one period's count
   * @param autocorrelation at lag 1
   * @param simulate one history of the same length
   */
  public record Expected(
      String counts,
      double variance,
      double autocorrelation,
      Function<RandomStream, long[]> simulate) {}

  private final ClaimHistory history;
  private final String subject;
  private final Expected expected;
  private final CountSeries seen;
  private final List<CountSeries> simulated = new ArrayList<>();

  private CountChecks(ClaimHistory history, ClaimHistory.Line line, Expected expected) {
    this.history = history;
    this.expected = expected;
    boolean ofOneLine = history.lines().size() > 1 && history.lines().contains(line);
    subject = "claims a " + history.period() + (ofOneLine ? " in \"" + line.name() + "\"" : "");
    seen = CountSeries.of(line.counts(), history.exposure());
    for (int i = 0; i < HISTORIES; i++) {
      simulated.add(CountSeries.of(expected.simulate.apply(RandomStream.of(0, i))));
    }
  }

  /** A {@code poor-fit} warning for each of dispersion, autocorrelation and trend that is off. */
  public static List<Warning> of(ClaimHistory history, ClaimHistory.Line line, Expected expected) {
    if (line.counts().length < FEWEST_PERIODS) {
      return List.of();
    }
    CountChecks checks = new CountChecks(history, line, expected);
    List<String> messages = new ArrayList<>();
    checks.dispersion(CountSeries.of(line.counts()).variance(), messages);
    checks.autocorrelation(messages);
    checks.trend(messages);
    return messages.stream().map(message -> new Warning(Warning.POOR_FIT, message)).toList();
  }

  private void dispersion(double plainVariance, List<String> messages) {
    double ratio = seen.variance() / expected.variance;
    if (isOutside(CountSeries::dispersion)
        && (ratio > MATERIAL_RATIO || ratio < 1 / MATERIAL_RATIO)) {
      messages.add(
          "Dispersion: %s have mean %s and variance %s, where %s have variance %s. The model %s"
                  .formatted(
                      subject,
                      shown(seen.mean()),
                      shown(plainVariance),
                      expected.counts,
                      shown(expected.variance),
                      ratio > 1 ? "understates" : "overstates")
              + " their risk. "
              + bySpread());
    }
  }

  private String bySpread() {
    double mean = seen.mean();
    double geometric = mean * (1 + mean);
    if (seen.dispersion() < 1 / MATERIAL_RATIO) {
      return "Binomial counts suit better.";
    }
    if (seen.dispersion() < MATERIAL_RATIO) {
      return "Poisson counts suit better.";
    }
    double fromGeometric = Math.log(seen.variance() / geometric);
    if (Math.abs(fromGeometric) < Math.log(1.5)) {
      return "Geometric counts, as in NGINAR(1), suit better.";
    }
    return "They vary more than Poisson counts (%s) and %s than geometric ones (%s): negative"
            .formatted(shown(mean), fromGeometric > 0 ? "also more" : "less", shown(geometric))
        + " binomial counts suit better. Compare the capital under Poisson and geometric counts.";
  }

  private void autocorrelation(List<String> messages) {
    double gap = seen.autocorrelation() - expected.autocorrelation;
    if (isOutside(CountSeries::autocorrelation) && Math.abs(gap) > MATERIAL_CORRELATION) {
      messages.add(
          "Autocorrelation: %s have %s from one %s to the next, where %s have %s. %s"
              .formatted(
                  subject,
                  shown(seen.autocorrelation()),
                  history.period(),
                  expected.counts,
                  shown(expected.autocorrelation),
                  gap > 0
                      ? "Bad periods come in runs, so the model understates the risk. An INAR(1)"
                          + " process, or a longer period, suits better."
                      : "Independent counts, or a longer period, suit better."));
    }
  }

  private void trend(List<String> messages) {
    int periods = history.exposure().length;
    double growth = seen.slope() * history.periodsPerYear() / seen.mean();
    // Scaled by its own spread, so that dispersion alone does not pass for a trend.
    if (isOutside(s -> s.variance() == 0 ? 0 : s.slope() / Math.sqrt(s.variance()))
        && Math.abs(growth) > MATERIAL_GROWTH) {
      double half = seen.slope() * (periods - 1) / 2;
      messages.add(
          ("Trend: %s %s from about %s to %s, by %s%% of their mean a year, where the model keeps"
                  + " them at %s. A fit to the latest years alone (the option \"from\") suits"
                  + " better.")
              .formatted(
                  subject,
                  growth > 0 ? "rise" : "fall",
                  shown(Math.max(0, seen.mean() - half)),
                  shown(Math.max(0, seen.mean() + half)),
                  shown(100 * Math.abs(growth)),
                  shown(seen.mean())));
    }
  }

  private boolean isOutside(ToDoubleFunction<CountSeries> figure) {
    var range = simulated.stream().mapToDouble(figure).summaryStatistics();
    double value = figure.applyAsDouble(seen);
    return value < range.getMin() || value > range.getMax();
  }
}
