package dev.ruin.spi.simulation.period;

import java.util.Arrays;

/**
 * Copies of a path in which one claim is replaced by a large one. A copy runs parallel to the path,
 * and is dropped when all its capitals are ruined or a later claim is larger.
 */
final class Copies {
  /** A loss of the path up to this ruins no copy. */
  double safeLoss;

  private final Block block;
  private int size;
  private double smallest;
  private double[] claims = new double[64];
  private double[] shifts = new double[64];
  private double[] weights = new double[64];
  private int[] nextCapitals = new int[64];

  Copies(Block block) {
    this.block = block;
    clear();
  }

  void clear() {
    size = 0;
    safeLoss = Double.POSITIVE_INFINITY;
    smallest = Double.POSITIVE_INFINITY;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** A copy whose loss exceeds the path's by the shift, and whose capitals start at this one. */
  void add(double claim, double shift, int nextCapital, double weight) {
    if (size == claims.length) {
      claims = Arrays.copyOf(claims, 2 * size);
      shifts = Arrays.copyOf(shifts, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
      nextCapitals = Arrays.copyOf(nextCapitals, 2 * size);
    }
    claims[size] = claim;
    shifts[size] = shift;
    weights[size] = weight;
    nextCapitals[size++] = nextCapital;
    smallest = Math.min(smallest, claim);
    safeLoss = Math.min(safeLoss, block.levels()[nextCapital] - shift);
  }

  /** Drops the copies whose large claim is below this later one. */
  void outdo(double claim) {
    if (claim > smallest) {
      int all = size;
      clear();
      for (int i = 0; i < all; i++) {
        if (claims[i] >= claim) {
          add(claims[i], shifts[i], nextCapitals[i], weights[i]);
        }
      }
    }
  }

  /** Reports the ruins at the end of a period, with their weights times the factor. */
  void settle(double period, double loss, double factor, PathValues ruins) {
    if (loss > safeLoss) {
      int all = size;
      clear();
      for (int i = 0; i < all; i++) {
        int next = nextCapitals[i];
        if (loss > block.levels()[next] - shifts[i]) {
          next = block.firstSurviving(next + 1, loss + shifts[i]);
          ruins.add(nextCapitals[i], next, period, loss + shifts[i], weights[i] * factor);
        }
        if (next < block.levels().length) {
          add(claims[i], shifts[i], next, weights[i]);
        }
      }
    }
  }
}
