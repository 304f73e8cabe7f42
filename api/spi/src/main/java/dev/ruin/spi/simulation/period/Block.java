package dev.ruin.spi.simulation.period;

import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A rectangle of the grid that is served by the same paths. Its targets are in the order of their
 * horizons and then their capitals.
 *
 * @param levels the greatest loss that each capital survives
 * @param firstCapital the grid's index of the first level
 * @param firstHorizon the grid's index of the first horizon
 */
record Block(double[] levels, double[] horizons, int firstCapital, int firstHorizon) {
  static Block of(Book book, RuinGrid grid) {
    double[] levels = Arrays.stream(grid.capitals()).map(book::level).toArray();
    return new Block(levels, grid.horizons(), 0, 0);
  }

  Block capitals(int from, int to) {
    return new Block(
        Arrays.copyOfRange(levels, from, to), horizons, firstCapital + from, firstHorizon);
  }

  Block horizons(int from, int to) {
    return new Block(
        levels, Arrays.copyOfRange(horizons, from, to), firstCapital, firstHorizon + from);
  }

  int size() {
    return levels.length * horizons.length;
  }

  double lowest() {
    return levels[0];
  }

  double highest() {
    return levels[levels.length - 1];
  }

  double middle() {
    return (lowest() + highest()) / 2;
  }

  double shortest() {
    return horizons[0];
  }

  double longest() {
    return horizons[horizons.length - 1];
  }

  /** A whole horizon between the shortest and the longest. */
  double typicalHorizon() {
    return Math.rint(Math.sqrt(shortest()) * Math.sqrt(longest()));
  }

  /** Whether the test holds at all four corners. */
  boolean atCorners(Corner test) {
    boolean wide = levels.length > 1;
    return test.holds(lowest(), longest())
        && (!wide || test.holds(highest(), longest()))
        && (horizons.length == 1
            || (test.holds(highest(), shortest()) && (!wide || test.holds(lowest(), shortest()))));
  }

  /** A test of one point. */
  interface Corner {
    boolean holds(double level, double horizon);
  }

  /** The first capital, from this one on, that survives the loss. */
  int firstSurviving(int from, double loss) {
    return firstAtLeast(levels, from, loss);
  }

  /** The first horizon that includes the period. */
  int firstIncluding(double period) {
    return firstAtLeast(horizons, 0, period);
  }

  List<Target> targets(double scale, double largest, double bias) {
    List<Target> targets = new ArrayList<>();
    for (int h = 0; h < horizons.length; h++) {
      for (int u = 0; u < levels.length; u++) {
        targets.add(new Target(firstCapital + u, firstHorizon + h, scale, largest, bias));
      }
    }
    return targets;
  }

  private static int firstAtLeast(double[] sorted, int from, double value) {
    int low = from;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
