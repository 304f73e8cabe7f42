package dev.ruin.spi.simulation.period;

import dev.ruin.spi.simulation.RuinTally;

/**
 * The sums of many paths that each give a capital at most one weight. A range of capitals costs the
 * logarithm of its length: it is added to the nodes of a segment tree, where nothing is subtracted
 * and so nothing cancels.
 */
final class RangeSums implements Ruins {
  private static final int POWERS = 5;

  private final Block block;
  private final int capitals;

  /** For each horizon, a tree whose leaves are the nodes from {@code capitals} on. */
  private final double[][] trees;

  RangeSums(Block block) {
    this.block = block;
    capitals = block.levels().length;
    trees = new double[block.horizons().length][2 * capitals * POWERS];
  }

  @Override
  public void add(int from, int to, double period, double loss, double logWeight) {
    double weight = logWeight == 0 ? 1 : Math.exp(logWeight);
    if (weight == 0) {
      return;
    }
    double[] tree = trees[block.firstIncluding(period)];
    int left = from + capitals;
    int right = to + capitals;
    for (; left < right; left >>= 1, right >>= 1) {
      if ((left & 1) == 1) {
        addPowers(tree, left++, weight);
      }
      if ((right & 1) == 1) {
        addPowers(tree, --right, weight);
      }
    }
  }

  /**
   * Hands the sums over, once.
   *
   * @param lasting whether a weight counts for all later horizons too
   */
  void report(RuinTally tally, boolean lasting) {
    for (int h = 0; h < trees.length; h++) {
      double[] tree = trees[h];
      for (int i = 2 * POWERS; i < tree.length; i++) {
        tree[i] += tree[i / POWERS / 2 * POWERS + i % POWERS];
      }
      for (int i = capitals * POWERS; i < tree.length && lasting && h > 0; i++) {
        tree[i] += trees[h - 1][i];
      }
      for (int u = 0; u < capitals; u++) {
        int at = (capitals + u) * POWERS;
        tally.addSums(
            h * capitals + u, tree[at], tree[at + 1], tree[at + 2], tree[at + 3], tree[at + 4]);
      }
    }
  }

  private static void addPowers(double[] tree, int node, double z) {
    int at = node * POWERS;
    double square = z * z;
    tree[at]++;
    tree[at + 1] += z;
    tree[at + 2] += square;
    tree[at + 3] += square * z;
    tree[at + 4] += square * square;
  }
}
