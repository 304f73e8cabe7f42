package dev.ruin.multiline.simulation;

import dev.ruin.spi.simulation.RuinTally;

/**
 * The sums of a shard, where one value goes to a run of capitals and to every horizon from some on,
 * in time that grows as the logarithm of their number. It is a binary tree over the capitals for
 * each horizon; unlike running differences it never subtracts, so tiny weights keep their digits.
 */
final class RangeSums {
  /** The count, and the sums of z to z⁴. */
  private static final int WIDTH = 5;

  private final Points points;
  private final int leaves;
  private final double[][] trees;

  RangeSums(Points points) {
    this.points = points;
    leaves = points.capitals().length;
    trees = new double[points.horizons().length][2 * leaves * WIDTH];
  }

  /** Adds z at the capitals from {@code from} and before {@code to}. */
  void add(int firstHorizon, int from, int to, double z) {
    double[] tree = trees[firstHorizon];
    for (int low = from + leaves, high = to + leaves; low < high; low >>= 1, high >>= 1) {
      if ((low & 1) == 1) {
        add(tree, WIDTH * low++, z);
      }
      if ((high & 1) == 1) {
        add(tree, WIDTH * --high, z);
      }
    }
  }

  private static void add(double[] tree, int at, double z) {
    double square = z * z;
    tree[at] += z == 0 ? 0 : 1;
    tree[at + 1] += z;
    tree[at + 2] += square;
    tree[at + 3] += square * z;
    tree[at + 4] += square * square;
  }

  /** Hands the sums over; nothing may be added afterwards. */
  void report(RuinTally tally) {
    double[] total = new double[leaves * WIDTH];
    for (int horizon = 0; horizon < trees.length; horizon++) {
      double[] tree = trees[horizon];
      for (int at = 2 * WIDTH; at < tree.length; at++) {
        tree[at] += tree[at / WIDTH / 2 * WIDTH + at % WIDTH];
      }
      for (int at = 0; at < total.length; at++) {
        total[at] += tree[total.length + at];
      }
      for (int capital = 0; capital < leaves; capital++) {
        int target = points.targetAt()[horizon][capital];
        int at = capital * WIDTH;
        if (target >= 0) {
          tally.addSums(
              target, total[at], total[at + 1], total[at + 2], total[at + 3], total[at + 4]);
        }
      }
    }
  }
}
