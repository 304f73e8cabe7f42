package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.tally.Cell;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.spi.simulation.RuinTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Simulates the total claims S up to one horizon. */
final class SimulatedTotal {
  private static final String METHOD = "monte-carlo";
  private static final int MOST_POINTS = 1000;

  /** TVaR is a minimum over x, and flat there, so a few points are enough. */
  private static final int STOP_LOSS_POINTS = 24;

  private final Compound total;
  private final double horizon;
  private final Sampler claims;
  private final double nanosPerPath;

  SimulatedTotal(Compound total, double horizon) {
    this.total = total;
    this.horizon = horizon;
    this.claims = total.claim().sampler();
    this.nanosPerPath =
        20 + total.count().nanosPerSample() + claims.nanosPerSum(total.count().mean());
  }

  /** The mean of a function of S. */
  Sampling moment(String quantity, DoubleUnaryOperator function) {
    Source.Draw draw =
        (random, paths) -> {
          RuinTally tally = new RuinTally(1, false);
          for (int path = 0; path < paths; path++) {
            tally.add(0, function.applyAsDouble(total.sample(random, claims)));
          }
          return tally.shard(paths);
        };
    Reading mean = new Reading.Minimum(0, new double[] {0}, 1);
    return new Sampling(
        new Source(METHOD, List.of(Cell.UNBOUNDED), nanosPerPath, draw),
        List.of(new Readout(quantity, At.of("horizon", horizon), mean, true)));
  }

  /** VaR is where P(S > x) crosses 1 − level, and TVaR the least x + E(S − x)₊ / (1 − level). */
  Sampling tail(Question question, double level, RandomStream pilot) {
    boolean whole = question.process().wholeAmounts();
    double guess =
        2 * Math.max(1, total.count().mean()) * CapitalGuess.typicalAmount(question.process());
    double[] grid =
        new CrossingPilot(points -> source(points, new double[0]), 0, 1 - level, whole, MOST_POINTS)
            .grid(guess, question.request().simulation(), pilot);
    At at = At.of("horizon", horizon).and("level", level);
    List<Readout> readouts = new ArrayList<>();
    readouts.add(
        new Readout("valueAtRisk", at, new Reading.Crossing(0, grid, 1 - level, whole), true));
    int every = grid.length / STOP_LOSS_POINTS + 1;
    double[] retentions =
        IntStream.range(0, Double.isFinite(total.mean()) ? grid.length : 0)
            .filter(i -> i % every == 0)
            .mapToDouble(i -> grid[i])
            .toArray();
    if (retentions.length > 0) {
      Reading least = new Reading.Minimum(grid.length, retentions, 1 / (1 - level));
      readouts.add(new Readout("tailValueAtRisk", at, least, true));
    }
    return new Sampling(source(grid, retentions), readouts);
  }

  /** P(S > x) at each point, then E(S − x)₊ at each retention. */
  private Source source(double[] points, double[] retentions) {
    List<Cell> cells = new ArrayList<>(Collections.nCopies(points.length, Cell.INDICATOR));
    cells.addAll(Collections.nCopies(retentions.length, Cell.UNBOUNDED));
    // Under a very heavy tail (S − x)₊ has too few moments; E S − min(S, x) has the same mean.
    boolean capped = total.claim().tailIndex() <= 3;
    double mean = total.mean();
    Source.Draw draw =
        (random, paths) -> {
          RuinTally tally = new RuinTally(cells.size(), false);
          long[] exceeding = new long[points.length + 1];
          for (int path = 0; path < paths; path++) {
            double sum = total.sample(random, claims);
            int place = Arrays.binarySearch(points, sum);
            exceeding[place < 0 ? -place - 1 : place]++;
            for (int i = 0; i < retentions.length && (capped || sum > retentions[i]); i++) {
              tally.add(
                  points.length + i,
                  capped ? mean - Math.min(sum, retentions[i]) : sum - retentions[i]);
            }
          }
          for (int i = points.length - 1; i >= 0; i--) {
            tally.add(i, 1, exceeding[i + 1]);
            exceeding[i] += exceeding[i + 1];
          }
          return tally.shard(paths);
        };
    return new Source(METHOD, cells, nanosPerPath + (capped ? 3 * retentions.length : 0), draw);
  }
}
