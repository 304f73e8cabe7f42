package dev.ruin.bench;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.testkit.Estimates;
import java.util.Objects;

/** The time to know one ruin probability to 0.1%, beside plain C and NumPy. */
final class SimulationSpeed {
  private static final String PRECISION = "'relativeError': 0.001";

  private SimulationSpeed() {}

  static void report(Baselines baselines, LocalPlatform platform) {
    Table thread =
        new Table(
            "Simulation on one thread",
            "Workload",
            "Paths a second",
            "Against C (kernel)",
            "Against NumPy",
            "Paths needed",
            "Fewer than plain (estimator)",
            "Time");
    for (String model : Workloads.MODELS) {
      String request = Workloads.baseline(model, Workloads.simulation(1, PRECISION));
      Baselines.Figure plain = baselines.c(model);
      double paths = checkedPaths(Workloads.engine(model).run(request), plain);
      double seconds = Timing.warmMedian(2, 5, () -> Workloads.engine(model).run(request));
      thread.row(
          model,
          Table.number(paths / seconds),
          Table.times(paths / seconds * plain.seconds()),
          Table.times(paths / seconds * baselines.numpy(model).seconds()),
          Table.number(paths),
          Table.times(plain.pathsNeeded() / paths),
          Table.time(seconds));
    }
    Table job =
        new Table(
            "Simulation as a job through HTTP", "Workload", "Job", "C", "Ratio", "NumPy", "Ratio");
    for (String model : Workloads.MODELS) {
      int[] seed = {0};
      Runnable submit =
          () -> {
            String request = Workloads.baseline(model, Workloads.simulation(++seed[0], PRECISION));
            checkedPaths(LocalPlatform.resultOf(platform.job(request)), baselines.c(model));
          };
      platform.url();
      double seconds = Timing.warmMedian(8, 11, submit);
      double c = baselines.c(model).secondsNeeded();
      double numpy = baselines.numpy(model).secondsNeeded();
      job.row(
          model,
          Table.time(seconds),
          Table.time(c),
          Table.times(c / seconds),
          Table.time(numpy),
          Table.times(numpy / seconds));
    }
  }

  /** A fast answer counts only if it is as precise as asked, and agrees with the baseline's. */
  private static double checkedPaths(Result result, Baselines.Figure plain) {
    Estimate ruin = Estimates.only(result, "ruinProbability");
    if (ruin.upper() - ruin.lower() > 0.002 * ruin.value()
        || Math.abs(ruin.value() / plain.value() - 1) > 0.015) {
      throw new IllegalStateException(ruin + " is not the baseline's " + plain.value());
    }
    return Objects.requireNonNull(ruin.paths()).doubleValue();
  }
}
