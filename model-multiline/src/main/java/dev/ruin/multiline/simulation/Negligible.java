package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/** Points where ruin is impossible, or less likely than the smallest double: every path gives 0. */
record Negligible(Points points) implements RuinEstimator {
  @Override
  public String method() {
    return "upper-bound";
  }

  @Override
  public List<Target> targets() {
    return points.members().stream().map(point -> point.target(Double.MIN_VALUE, 1)).toList();
  }

  @Override
  public double nanosPerPath() {
    return 1000;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    // A zero need not be reported.
  }
}
