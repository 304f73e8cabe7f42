package dev.ruin.bench;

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
          case "platform" ->
              PlatformBench.main(platform.url(), platform.kafka(), platform.gatewayPid());
          case "heap" ->
              PlatformBench.main(platform.url(), platform.kafka(), platform.gatewayPid(), part);
          default -> throw new IllegalArgumentException("There is no part " + part);
        }
      }
    }
  }
}
