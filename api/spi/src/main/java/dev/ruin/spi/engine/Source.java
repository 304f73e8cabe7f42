package dev.ruin.spi.engine;

import dev.ruin.contract.tally.Cell;
import dev.ruin.contract.tally.Tally;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Something that draws paths and returns the sums of some cells. */
record Source(String method, List<Cell> cells, double nanosPerPath, Draw kernel) {
  /** Draws so many paths. */
  interface Draw {
    Tally paths(RandomStream random, int paths);
  }

  Tally draw(RandomStream random, int paths) {
    return kernel.paths(random, paths);
  }

  /** A model's estimator, with one cell for each target, or six for a profile. */
  static Source of(RuinEstimator estimator, boolean profile) {
    List<Cell> cells = new ArrayList<>();
    for (RuinEstimator.Target target : estimator.targets()) {
      Cell cell = new Cell(target.scale(), target.largest(), target.bias(), target.survival());
      cells.addAll(Collections.nCopies(profile ? RuinTally.PROFILE_CELLS : 1, cell));
    }
    int targets = estimator.targets().size();
    return new Source(
        estimator.method(),
        cells,
        estimator.nanosPerPath(),
        (random, paths) -> {
          RuinTally tally = new RuinTally(targets, profile);
          estimator.run(random, paths, tally);
          return tally.shard(paths);
        });
  }

  /** The model's estimators for a grid, checked to serve each point once. */
  static List<RuinEstimator> estimators(
      Question question, RuinGrid grid, boolean profile, RandomStream pilot) {
    SimulationQuery query =
        new SimulationQuery(grid, profile, question.request().simulation().relativeError());
    List<RuinEstimator> estimators = question.simulator().estimators(query, pilot);
    int capitals = grid.capitals().length;
    int[] served =
        estimators.stream()
            .flatMap(estimator -> estimator.targets().stream())
            .mapToInt(target -> target.horizon() * capitals + target.capital())
            .sorted()
            .toArray();
    if (!Arrays.equals(served, IntStream.range(0, capitals * grid.horizons().length).toArray())) {
      throw new IllegalStateException("The model's estimators do not serve each point once");
    }
    return estimators;
  }

  /** ψ at each capital for one horizon, in the order of the capitals. */
  static Source curve(Question question, double[] capitals, double horizon, RandomStream pilot) {
    List<RuinEstimator> estimators =
        estimators(question, new RuinGrid(capitals, new double[] {horizon}), false, pilot);
    int[] places =
        estimators.stream()
            .flatMap(estimator -> estimator.targets().stream())
            .mapToInt(RuinEstimator.Target::capital)
            .toArray();
    return together(estimators.stream().map(estimator -> of(estimator, false)).toList(), places);
  }

  /** One cell for an event that every path has. */
  static Source certain() {
    return new Source(
        "",
        List.of(Cell.INDICATOR),
        0,
        (random, paths) -> {
          RuinTally tally = new RuinTally(1, false);
          tally.add(0, 1, paths);
          return tally.shard(paths);
        });
  }

  /** The parts' cells one after the other. */
  static Source together(List<Source> parts) {
    int cells = parts.stream().mapToInt(part -> part.cells.size()).sum();
    return together(parts, IntStream.range(0, cells).toArray());
  }

  /** Each part draws the same number of paths, and their i-th cell goes to {@code places[i]}. */
  private static Source together(List<Source> parts, int[] places) {
    List<Cell> inTurn = parts.stream().flatMap(part -> part.cells.stream()).toList();
    Cell[] cells = new Cell[places.length];
    for (int i = 0; i < places.length; i++) {
      cells[places[i]] = inTurn.get(i);
    }
    int width = Tally.CELL_WIDTH;
    Draw all =
        (random, paths) -> {
          double[] sums = new double[places.length * width];
          int next = 0;
          for (Source part : parts) {
            double[] drawn = part.draw(random, paths).sums();
            for (int from = 0; from < drawn.length; from += width) {
              System.arraycopy(drawn, from, sums, places[next++] * width, width);
            }
          }
          return new Tally(1, paths, sums);
        };
    return new Source(
        parts.stream()
            .map(Source::method)
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.joining(", ")),
        List.of(cells),
        parts.stream().mapToDouble(Source::nanosPerPath).sum(),
        all);
  }
}
