package dev.ruin.bench;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Estimates;
import java.util.List;

/** Two curves of 1,000 capitals beside actuar. */
final class ExactSpeed {
  private ExactSpeed() {}

  static void report(Baselines baselines, LocalPlatform platform) {
    Table table =
        new Table(
            "Exact curves against actuar",
            "Workload",
            "actuar",
            "Library",
            "Ratio",
            "POST /v1/calculations",
            "Ratio",
            "POST /v1/jobs",
            "Ratio");
    String erlang = Workloads.classical("{'type': 'gamma', 'shape': 20, 'rate': 20}", 1.2);
    String lomax = Workloads.classical(Workloads.lomax(3, 2), 1.25);
    table.row(row(baselines, platform, "erlang-curve", erlang, 0.1, 10, 1e-9));
    table.row(row(baselines, platform, "lomax-curve", lomax, 1, 1000, 1e-4));
  }

  private static Object[] row(
      Baselines baselines,
      LocalPlatform platform,
      String name,
      String book,
      double step,
      double checkedCapital,
      double tolerance) {
    String capitals = "{'from': %s, 'to': %s, 'step': %s}".formatted(step, 1000 * step, step);
    String request =
        Workloads.ruin(
            "multiline",
            book,
            capitals,
            "'infinite'",
            "'method': 'exact', 'tolerance': " + tolerance);
    Baselines.Figure actuar = baselines.actuar(name);
    Engine engine = Workloads.engine("multiline");
    for (Result result :
        List.of(engine.run(request), LocalPlatform.resultOf(platform.job(request)))) {
      Estimate ruin =
          Estimates.all(result, "ruinProbability").get((int) Math.round(checkedCapital / step) - 1);
      if (!result.warnings().isEmpty()
          || Math.abs(ruin.value() / actuar.value() - 1) > 2 * tolerance) {
        throw new IllegalStateException(
            ruin + " is not actuar's " + actuar.value() + result.warnings());
      }
    }
    double library = Timing.warmMedian(2, 21, () -> engine.run(request));
    double direct = Timing.warmMedian(4, 21, () -> platform.calculation(request));
    double job = Timing.warmMedian(4, 21, () -> platform.job(request));
    return new Object[] {
      name,
      Table.time(actuar.seconds()),
      Table.time(library),
      Table.times(actuar.seconds() / library),
      Table.time(direct),
      Table.times(actuar.seconds() / direct),
      Table.time(job),
      Table.times(actuar.seconds() / job)
    };
  }
}
