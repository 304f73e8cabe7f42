package dev.ruin.bench;

import dev.ruin.bench.coverage.CoverageTable;
import dev.ruin.bench.kernel.Kernels;
import dev.ruin.bench.platform.PlatformBench;
import java.nio.file.Path;

/** Runs the parts of the benchmark that the arguments name, and prints their tables as Markdown. */
public final class Bench {
  private Bench() {}

  public static void main(String[] parts) throws Exception {
    Path checkout = Path.of(System.getProperty("ruin.home", "."));
    Baselines baselines = new Baselines(checkout);
    System.out.printf(
        "%s cores, %s, Java %s%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.arch"),
        Runtime.version());
    try (LocalPlatform platform = new LocalPlatform(checkout)) {
      for (String part : parts) {
        switch (part) {
          case "start" -> platform.reportStart();
          case "exact" -> ExactSpeed.report(baselines, platform);
          case "growth" -> ExactGrowth.report();
          case "simulation" -> SimulationSpeed.report(baselines, platform);
          case "rare" -> RareEvents.report(baselines, platform);
          case "memory" -> SimulationMemory.report();
          case "kernels" -> Kernels.report();
          case "coverage" -> CoverageTable.report();
          case "platform" ->
              PlatformBench.main(platform.url(), platform.kafka(), platform.gatewayPid());
          case "rate", "round-trip", "subscribers", "shards", "heap" ->
              PlatformBench.main(platform.url(), platform.kafka(), platform.gatewayPid(), part);
          default -> throw new IllegalArgumentException("There is no part " + part);
        }
      }
    }
  }
}
