package dev.ruin.spi.engine;

import dev.ruin.contract.request.Request;
import dev.ruin.contract.request.SimulationSettings;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.tally.Experiment;
import dev.ruin.contract.tally.Readout;
import dev.ruin.contract.tally.Schedule;
import java.util.List;
import java.util.Locale;

/** A source of paths, and the estimates to read from it. */
record Sampling(Source source, List<Readout> readouts) {
  private static final double SMALLEST_SHARD_NANOS = 5e6;
  private static final double LARGEST_SHARD_NANOS = 1e8;
  private static final double LONGEST_PATH_NANOS = 1e10;

  /** Without maxPaths, an experiment may take this long on a nominal core. */
  private static final double DEFAULT_NANOS = 120e9;

  Experiment experiment(Request request) {
    SimulationSettings settings = request.simulation();
    return new Experiment(
        source.method(),
        schedule(request),
        settings.paths().isPresent() ? 0 : settings.relativeError(),
        source.cells(),
        readouts);
  }

  Schedule schedule(Request request) {
    double nanos = Math.max(source.nanosPerPath(), 1);
    if (!(nanos <= LONGEST_PATH_NANOS)) {
      throw Refusal.of(
          "calculation",
          String.format(
              Locale.ROOT,
              "one simulated path would take about %.3g s; the limit is %.0f s",
              nanos / 1e9,
              LONGEST_PATH_NANOS / 1e9));
    }
    SimulationSettings settings = request.simulation();
    long byTime = Math.min((long) (DEFAULT_NANOS / nanos), request.limits().paths());
    return new Schedule(
        (int) Math.ceil(SMALLEST_SHARD_NANOS / nanos),
        (int) Math.ceil(LARGEST_SHARD_NANOS / nanos),
        settings.paths().orElse(settings.maxPaths().orElse(byTime)));
  }
}
