package dev.ruin.bench;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.testkit.Estimates;

/** The time to know a small probability to 1%, as a job through HTTP. */
final class RareEvents {
  private static final String EVER = "'infinite'";

  private final Table table =
      new Table("Rare ruin to 1%", "Case", "ψ", "Estimator", "Job", "Share of C's nginar workload");
  private final LocalPlatform platform;
  private final double allowed;

  private RareEvents(LocalPlatform platform, double allowed) {
    this.platform = platform;
    this.allowed = allowed;
  }

  static void report(Baselines baselines, LocalPlatform platform) {
    platform.url();
    RareEvents rare = new RareEvents(platform, baselines.c("nginar").secondsNeeded());
    String counts = Workloads.nginar(0.25, Workloads.EXPONENTIAL, 0.2);
    String lomax = Workloads.classical(Workloads.lomax(3, 2), 1.25);
    rare.millionAndTrillion("nginar", "α = 0.25", counts, 133, 269);
    rare.millionAndTrillion("multiline", "two lines", Workloads.TWO_LINES, 400, 808);
    rare.millionAndTrillion("binomial", "three amounts", Workloads.THREE_CLAIMS, 41, 83);
    rare.millionAndTrillion("multiline", "Lomax claims", lomax, 4_000, 4_000_000);
    rare.row("nginar", "T = 100", Workloads.nginar(0.5, Workloads.EXPONENTIAL, 0.2), 150, 100);
    rare.row("nginar", "R is no root", Workloads.nginar(0.5, Workloads.EXPONENTIAL, 3), 60, EVER);
    rare.row(
        "nginar", "lognormal claims", Workloads.nginar(0.5, Workloads.LOGNORMAL, 0.2), 500, EVER);
    rare.row("multiline", "two lines, T = 2", Workloads.TWO_LINES, 200, 2);
  }

  private void millionAndTrillion(String model, String name, String parameters, int near, int far) {
    double million = row(model, name, parameters, near, EVER);
    double trillion = row(model, name, parameters, far, EVER);
    table.row("", "", "1e-12 against 1e-6", Table.times(trillion / million), "");
  }

  private double row(String model, String name, String parameters, int capital, Object horizon) {
    String request =
        Workloads.ruin(
            model, parameters, capital, horizon, Workloads.simulation(1, "'relativeError': 0.01"));
    Result result = LocalPlatform.resultOf(platform.job(request));
    if (Estimates.warningCodes(result).contains(Warning.PRECISION_NOT_REACHED)) {
      throw new IllegalStateException(result.toString());
    }
    Estimate ruin = Estimates.only(result, "ruinProbability");
    double seconds = Timing.warmMedian(1, 3, () -> platform.job(request));
    table.row(
        "%s, %s, u = %s".formatted(model, name, capital),
        Table.number(ruin.value()),
        ruin.method(),
        Table.time(seconds),
        Table.number(100 * seconds / allowed) + "%");
    return seconds;
  }
}
