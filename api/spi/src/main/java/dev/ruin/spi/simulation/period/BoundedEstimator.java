package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/** For points where ruin, or survival, is impossible or has a bound below every normal double. */
record BoundedEstimator(Block block, boolean survival) implements RuinEstimator {
  /** A bound under e to this power rounds to zero, with room for summing it over periods. */
  static final double LOG_UNDERFLOW = -730;

  @Override
  public String method() {
    return "exponential-bound";
  }

  @Override
  public List<Target> targets() {
    List<Target> targets = block.targets(0, 1, Double.MIN_NORMAL);
    return survival ? targets.stream().map(Target::ofSurvival).toList() : targets;
  }

  @Override
  public double nanosPerPath() {
    return 1;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    // Every path's value rounds to zero, and zeros need not be reported.
  }
}
