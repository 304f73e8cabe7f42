package dev.ruin.spi.engine;

import dev.ruin.contract.request.Method;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.SamplePath;
import dev.ruin.spi.simulation.Simulator;

/** The calculation {@code sample-paths}. */
final class SamplePaths {
  private static final int DEFAULT_PATHS = 10;
  private static final int LEAST_POINTS = 3;

  /** A path in continuous time is thinned to this many points, which is enough for a plot. */
  private static final int MOST_POINTS = 1000;

  private static final String METHOD = "sample-path";

  private SamplePaths() {}

  static Answer answer(Question question) {
    if (question.method() == Method.EXACT) {
      throw Refusal.of("method", "sample-paths are simulated; use simulation or auto");
    }
    Simulator simulator = question.simulator();
    RuinGrid grid = new RuinGrid(question.values("capital"), question.finiteHorizons());
    long paths = question.request().simulation().paths().orElse(DEFAULT_PATHS);
    double all = (double) paths * grid.capitals().length * grid.horizons().length;
    boolean periods = question.process().discreteTime();
    // One estimate of each path may be its time of ruin.
    double room = Math.floor(question.mostEstimates() / all) - 1;
    double needed = Math.max(LEAST_POINTS, periods ? grid.longestHorizon() + 1 : 0);
    if (room < needed) {
      throw Refusal.of(
          "simulation.paths",
          "%s paths need %s estimates; the limit is %s"
              .formatted(At.plain(all), At.plain(all * (needed + 1)), question.mostEstimates()));
    }
    int points = (int) (periods ? needed : Math.min(room, MOST_POINTS));
    double claims =
        question
            .process()
            .totalClaims(grid.longestHorizon())
            .map(s -> s.count().mean())
            .orElse(0.0);
    Cost cost = new Cost(1e-7 * all * (points + claims), 0);
    if (!question.affordable(cost)) {
      throw Refusal.of("simulation.paths", MethodChoice.pastLimit(question, cost));
    }
    return Answer.exact(
        new Work<>(cost, () -> draw(question, simulator, grid, (int) paths, points)));
  }

  private static Result draw(
      Question question, Simulator simulator, RuinGrid grid, int paths, int points) {
    Findings findings = new Findings();
    for (double horizon : grid.horizons()) {
      for (double capital : grid.capitals()) {
        for (int index = 0; index < paths; index++) {
          Cancellation.check();
          SamplePath path = simulator.path(capital, horizon, points, question.random(0, index));
          At at = RuinProbabilities.at(capital, horizon).and("path", index);
          double[] times = path.times();
          for (int i = 0; i < times.length; i++) {
            findings.add(
                "surplus", at.and("time", times[i]), Bracket.exactly(path.surplus()[i]), METHOD);
          }
          if (path.ruined()) {
            findings.add("ruinTime", at, Bracket.exactly(times[times.length - 1]), METHOD);
          }
        }
      }
    }
    return findings.result();
  }
}
