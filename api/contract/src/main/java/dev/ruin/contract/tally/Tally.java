package dev.ruin.contract.tally;

/**
 * The sums over some shards. Each cell holds, for one value z of each path: the number of paths
 * with z ≠ 0, the sums of z to z⁴, and the sum of z times the path's value in the cell that it is
 * divided by, if any.
 */
public record Tally(int shards, long paths, double[] sums) {
  public static final int CELL_WIDTH = 6;
  public static final Tally EMPTY = new Tally(0, 0, new double[0]);

  public Tally {
    for (double sum : sums) {
      if (!Double.isFinite(sum)) {
        throw new ArithmeticException("A simulated sum came out as " + sum);
      }
    }
  }

  /** Adds the next shard. Floating-point sums depend on order, so shards are added by index. */
  public Tally plus(Tally next) {
    if (shards == 0) {
      return next;
    }
    if (next.sums.length != sums.length) {
      throw new IllegalArgumentException("The shards belong to different experiments");
    }
    double[] total = sums.clone();
    for (int i = 0; i < total.length; i++) {
      total[i] += next.sums[i];
    }
    return new Tally(shards + next.shards, paths + next.paths, total);
  }
}
