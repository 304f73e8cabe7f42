package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/**
 * Points where an event is impossible, or less likely than the smallest double. Their scale is 0,
 * so one constant value says all that paths could.
 */
record Negligible(Points points, Event event) implements RuinEstimator {
  /** What is negligible. */
  enum Event {
    RUIN,
    SURVIVAL,
    /** Ruin, where a profile is asked for. It gets no value, since there are no ratios to give. */
    PROFILED_RUIN
  }

  @Override
  public String method() {
    return "upper-bound";
  }

  @Override
  public List<Target> targets() {
    return points.targets(0, 2).stream()
        .map(target -> event == Event.SURVIVAL ? target.ofSurvival() : target)
        .toList();
  }

  @Override
  public double nanosPerPath() {
    return 1000;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    for (int i = 0; i < points.members().size() && event != Event.PROFILED_RUIN; i++) {
      tally.add(i, 1, paths);
    }
  }
}
