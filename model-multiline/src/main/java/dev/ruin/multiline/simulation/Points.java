package dev.ruin.multiline.simulation;

import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator.Target;
import java.util.Arrays;
import java.util.List;

/**
 * Some points of a grid, and the smaller grid that they span.
 *
 * @param members the points, in the order of their targets
 * @param targetAt for each horizon and capital of the smaller grid the index of its target, or −1
 */
record Points(List<Point> members, double[] capitals, double[] horizons, int[][] targetAt) {
  /** A capital and a horizon, with their indices in the whole grid. */
  record Point(int column, int row, double capital, double horizon) {
    static Point of(RuinGrid grid, int column, int row) {
      return new Point(column, row, grid.capitals()[column], grid.horizons()[row]);
    }

    Target target(double scale, double largest) {
      return new Target(column, row, scale, largest, 0);
    }
  }

  static Points of(List<Point> members) {
    double[] capitals = members.stream().mapToDouble(Point::capital).sorted().distinct().toArray();
    double[] horizons = members.stream().mapToDouble(Point::horizon).sorted().distinct().toArray();
    int[][] targetAt = new int[horizons.length][capitals.length];
    for (int[] row : targetAt) {
      Arrays.fill(row, -1);
    }
    for (int i = 0; i < members.size(); i++) {
      int row = Arrays.binarySearch(horizons, members.get(i).horizon);
      targetAt[row][Arrays.binarySearch(capitals, members.get(i).capital)] = i;
    }
    return new Points(List.copyOf(members), capitals, horizons, targetAt);
  }

  double largestCapital() {
    return capitals[capitals.length - 1];
  }

  double longestHorizon() {
    return horizons[horizons.length - 1];
  }

  /** Targets with one scale, and no known bound. */
  List<Target> targets(double scale) {
    return targets(scale, Double.POSITIVE_INFINITY);
  }

  List<Target> targets(double scale, double largest) {
    return members.stream().map(point -> point.target(scale, largest)).toList();
  }

  /** The index of the first of some rising values, from {@code from} on, that is at least x. */
  static int firstAtLeast(double[] values, int from, double x) {
    int low = from;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
