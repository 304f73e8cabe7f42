package dev.ruin.protocol.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.IntStream;

/** Histograms of times, with the same few buckets everywhere. */
public final class Timers {
  private static final Duration[] BUCKETS =
      IntStream.of(5, 20, 50, 100, 250, 1_000, 5_000, 15_000, 60_000, 300_000, 3_600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private Timers() {}

  public static Timer of(MeterRegistry registry, String name, String model) {
    return Timer.builder(name)
        .tag("model", model)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }
}
