package dev.ruin.numerics.random;

/** Draws an index with given weights from one random word (Walker 1977, Vose 1991). */
public final class AliasTable {
  /** For each column, the share that it keeps, out of 2^63. */
  private final long[] keep;

  private final int[] alias;

  /** The weights are finite, not negative and not all zero; they need not add up to 1. */
  public AliasTable(double[] weights) {
    int size = weights.length;
    double total = 0;
    int heaviest = 0;
    for (int i = 0; i < size; i++) {
      if (!(weights[i] >= 0)) {
        throw new IllegalArgumentException("A weight is " + weights[i]);
      }
      total += weights[i];
      heaviest = weights[i] > weights[heaviest] ? i : heaviest;
    }
    if (!(total > 0 && Double.isFinite(total))) {
      throw new IllegalArgumentException("The weights add up to " + total);
    }
    keep = new long[size];
    alias = new int[size];
    double[] height = new double[size];
    // Short columns stack up from the front, tall ones from the back.
    int[] open = new int[size];
    int shorts = 0;
    int talls = size;
    for (int i = 0; i < size; i++) {
      height[i] = weights[i] / total * size;
      keep[i] = weights[i] > 0 ? Long.MAX_VALUE : 0;
      alias[i] = weights[i] > 0 ? i : heaviest;
      open[height[i] < 1 ? shorts++ : --talls] = i;
    }
    while (shorts > 0 && talls < size) {
      int low = open[--shorts];
      int high = open[talls];
      keep[low] = (long) (height[low] * 0x1p63);
      alias[low] = high;
      height[high] = (height[high] + height[low]) - 1;
      if (height[high] < 1) {
        talls++;
        open[shorts++] = high;
      }
    }
  }

  public int size() {
    return alias.length;
  }

  /** An index, each with a probability within 2^−62 of its column shares. */
  public int next(RandomStream random) {
    long bits = random.nextLong() >>> 1;
    long columns = 2L * alias.length;
    int column = (int) Math.multiplyHigh(bits, columns);
    // Without a branch, which would be mispredicted: all ones where the column keeps the draw.
    int kept = (int) ((((bits * columns) >>> 1) - keep[column]) >> 63);
    int other = alias[column];
    return other ^ ((other ^ column) & kept);
  }
}
