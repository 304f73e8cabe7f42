package dev.ruin.spi.simulation.period;

import dev.ruin.spi.simulation.RuinTally;
import java.util.Arrays;

/** One path's value at each target, where that is a sum of several weights or is a profile. */
final class PathValues implements Ruins {
  /** What is asked beside ψ. {@code adjustment} is R, or 0 if there is none. */
  record Profile(boolean wanted, double adjustment) {}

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

  @Override
  public void add(int from, int to, double period, double loss, double weight) {
    int row = block.firstIncluding(period) * capitals;
    if (!profile.wanted) {
      for (int i = row + from; i < row + to; i++) {
        weights[i] += weight;
      }
      return;
    }
    for (int u = from; u < to; u++) {
      double deficit = loss - block.levels()[u];
      addDetail(row + u, period, deficit, deficit, weight);
    }
  }

  /** One capital's ruin, with the expected deficit beside a drawn one. */
  void addExpected(int capital, double period, double mean, double drawn, double weight) {
    addDetail(block.firstIncluding(period) * capitals + capital, period, mean, drawn, weight);
  }

  /** Hands the path's values over, and makes room for the next path. */
  void report(RuinTally tally) {
    cumulate(weights);
    cumulate(times);
    cumulate(deficits);
    cumulate(factors);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0 && profile.wanted) {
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

  private void addDetail(int at, double period, double mean, double drawn, double weight) {
    weights[at] += weight;
    times[at] += weight * period;
    // A deficit this large has no variance and is not reported; its fourth power must stay finite.
    deficits[at] += weight * Math.min(mean, 1e50);
    factors[at] += profile.adjustment > 0 ? weight * Math.exp(profile.adjustment * drawn) : 0;
  }

  /** Ruin by one horizon is ruin by all later ones. */
  private void cumulate(double[] values) {
    for (int i = capitals; i < values.length; i++) {
      values[i] += values[i - capitals];
    }
  }
}
