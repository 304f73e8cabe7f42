package dev.ruin.spi.simulation;

import dev.ruin.contract.tally.Tally;

/**
 * Collects paths' values, by the target's index in {@link RuinEstimator#targets}. A path reports at
 * most once for a target, and need not report a zero.
 */
public final class RuinTally {
  /** A profile's cells for one target: ψ, by claim, by diffusion, time, deficit, factor. */
  public static final int PROFILE_CELLS = 6;

  private final double[] sums;

  public RuinTally(int targets, boolean profile) {
    sums = new double[targets * (profile ? PROFILE_CELLS : 1) * Tally.CELL_WIDTH];
  }

  /** One path's value. */
  public void add(int target, double z) {
    add(target, z, 1);
  }

  /** The same value for several paths. */
  public void add(int target, double z, long paths) {
    double n = (double) paths;
    double square = z * z;
    addSums(target, z == 0 ? 0 : n, n * z, n * square, n * square * z, n * square * square);
  }

  /** For a kernel that keeps its own sums: the number of z ≠ 0, and the sums of z to z⁴. */
  public void addSums(int target, double hits, double z1, double z2, double z3, double z4) {
    int at = target * Tally.CELL_WIDTH;
    sums[at] += hits;
    sums[at + 1] += z1;
    sums[at + 2] += z2;
    sums[at + 3] += z3;
    sums[at + 4] += z4;
  }

  /**
   * One path's values for a profile. With w the path's weight at ruin, and 0 without ruin, they are
   * w if by a claim, w if by diffusion, w × the time of ruin, w × the deficit, and w × e^(R ×
   * deficit) (0 if there is no R), or anything else with the same expectations.
   */
  public void addProfile(
      int target, double byClaim, double byDiffusion, double time, double deficit, double factor) {
    int cell = target * PROFILE_CELLS;
    double z = byClaim + byDiffusion;
    add(cell, z);
    add(cell + 1, byClaim);
    add(cell + 2, byDiffusion);
    addGiven(cell + 3, time, z);
    addGiven(cell + 4, deficit, z);
    addGiven(cell + 5, factor, z);
  }

  /** The mean z so far, for tuning by a pilot; not for a profile. */
  public double mean(int target, long paths) {
    return sums[target * Tally.CELL_WIDTH + 1] / (double) paths;
  }

  /** The variance of z so far, for tuning by a pilot; not for a profile. */
  public double variance(int target, long paths) {
    double mean = mean(target, paths);
    return Math.max(0, sums[target * Tally.CELL_WIDTH + 2] / (double) paths - mean * mean);
  }

  /** The sums as one shard of this many paths. */
  public Tally shard(long paths) {
    return new Tally(1, paths, sums.clone());
  }

  private void addGiven(int cell, double value, double z) {
    add(cell, value);
    sums[cell * Tally.CELL_WIDTH + 5] += value * z;
  }
}
