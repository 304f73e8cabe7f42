package dev.ruin.spi.simulation.period;

import dev.ruin.spi.simulation.RuinTally;
import java.util.Arrays;

/** One path's value at each target, where that is a sum of several weights or is a profile. */
final class PathValues {
  /** What is asked beside ψ. {@code adjustment} is R, or 0 if there is none. */
  record Profile(boolean wanted, double adjustment) {}

  /** A value this large has no variance and is not reported; its fourth power must stay finite. */
  private static final double HUGE = 1e60;

  final Profile profile;

  private final Block block;
  private final int capitals;
  private final double[] weights;
  private final double[] times;
  private final double[] deficits;
  private final double[] factors;

  PathValues(Block block, Profile profile) {
    this.block = block;
    this.profile = profile;
    capitals = block.levels().length;
    weights = new double[block.size()];
    int detail = profile.wanted ? block.size() : 0;
    times = new double[detail];
    deficits = new double[detail];
    factors = new double[detail];
  }

  /** Ruins with a weight, which count for all but E e^(R·deficit). */
  void add(int from, int to, double period, double loss, double weight) {
    int row = block.firstIncluding(period) * capitals;
    for (int u = from; u < to; u++) {
      weights[row + u] += weight;
    }
    for (int u = from; u < to && profile.wanted; u++) {
      times[row + u] += weight * period;
      deficits[row + u] += weight * Math.min(loss - block.levels()[u], HUGE);
    }
  }

  /** As {@link Ruins#add}, for all but E e^(R·deficit). */
  void addByLog(int from, int to, double period, double loss, double logWeight) {
    add(from, to, period, loss, Math.exp(logWeight));
  }

  /** As {@link Ruins#add}, for E e^(R·deficit) alone. Its weight can underflow by itself. */
  void addFactor(int from, int to, double period, double loss, double logWeight) {
    int row = block.firstIncluding(period) * capitals;
    for (int u = from; u < to && profile.adjustment > 0; u++) {
      double deficit = loss - block.levels()[u];
      factors[row + u] += Math.min(Math.exp(logWeight + profile.adjustment * deficit), HUGE);
    }
  }

  /** Hands the path's values over, and makes room for the next path. */
  void report(RuinTally tally) {
    cumulate(weights);
    cumulate(times);
    cumulate(deficits);
    cumulate(factors);
    for (int i = 0; i < weights.length; i++) {
      if (profile.wanted && (weights[i] != 0 || factors[i] != 0)) {
        tally.addProfile(i, weights[i], 0, times[i], deficits[i], factors[i]);
      } else if (weights[i] != 0) {
        tally.add(i, weights[i]);
      }
    }
    Arrays.fill(weights, 0);
    Arrays.fill(times, 0);
    Arrays.fill(deficits, 0);
    Arrays.fill(factors, 0);
  }

  /** Ruin by one horizon is ruin by all later ones. */
  private void cumulate(double[] values) {
    for (int i = capitals; i < values.length; i++) {
      values[i] += values[i - capitals];
    }
  }
}
