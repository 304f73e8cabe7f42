package dev.ruin.nginar.fit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.fit.FitAnswer.Figure;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.fit.CountChecks;
import dev.ruin.spi.fit.CountFit;
import dev.ruin.spi.fit.CountSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Yule and Walker's estimates: the mean count, and α from the autocorrelation r at lag 1, less its
 * bias of −(1 + 3r) / n.
 */
public final class NginarFit implements CountFit {
  private static final int FEWEST_PERIODS_FOR_ALPHA = 6;

  private final ClaimHistory history;
  private final Counts process;
  private final CountSeries series;
  private final int periods;
  private final double mean;

  private NginarFit(ClaimHistory history, Counts process, CountSeries series) {
    this.history = history;
    this.process = process;
    this.series = series;
    periods = history.exposure().length;
    // A bootstrap history may have no claim at all.
    mean = Figures.kept(Math.max(series.mean(), 0.5 / periods));
  }

  /** Fits the process that the options name, or else the one whose variance is nearer. */
  public static CountFit of(ClaimHistory history, Fields options) {
    CountSeries series = CountSeries.of(history.pooled().counts(), history.exposure());
    // The geometric mean of m and m(1 + m) lies between the two on a log scale.
    boolean wide = series.dispersion() > Math.sqrt(1 + series.mean());
    String name =
        options.choice(
            "process",
            Arrays.stream(Counts.values()).map(p -> p.parameter).toList(),
            (wide ? Counts.NGINAR : Counts.POISSON_INAR).parameter);
    Counts process = Counts.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    return new NginarFit(history, process, series);
  }

  @Override
  public JsonNode parameters(ClaimLaws laws) {
    return Json.MAPPER
        .createObjectNode()
        .put("process", process.parameter)
        .put("alpha", alpha(process))
        .put("meanCount", mean)
        .put("premium", Figures.kept(history.annualPremium() / history.periodsPerYear()))
        .set("claim", laws.pooled());
  }

  @Override
  public CountFit redrawn(RandomStream random) {
    return new NginarFit(history, process, CountSeries.of(simulate(random)));
  }

  @Override
  public List<Figure> estimates() {
    List<Figure> figures = new ArrayList<>();
    for (Counts each : Counts.values()) {
      String of = each.parameter + (each == process ? " (used)" : "");
      figures.add(new Figure(of, "alpha", alpha(each)));
      figures.add(new Figure(of, "meanCount", mean));
      figures.add(new Figure(of, "variance", Figures.kept(each.variance(mean))));
    }
    return figures;
  }

  @Override
  public List<Warning> warnings() {
    return CountChecks.of(
        history,
        history.pooled(),
        new CountChecks.Expected(
            process.description, process.variance(mean), alpha(process), this::simulate));
  }

  @Override
  public double periodsPerYear() {
    return history.periodsPerYear();
  }

  private double alpha(Counts of) {
    if (periods < FEWEST_PERIODS_FOR_ALPHA) {
      return 0;
    }
    double r = series.autocorrelation();
    return Figures.kept(Math.max(0, Math.min(r + (1 + 3 * r) / periods, of.mostAlpha(mean))));
  }

  private long[] simulate(RandomStream random) {
    return process.simulate(alpha(process), mean, periods, random);
  }
}
