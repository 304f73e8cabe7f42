package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Draws the next count from a small one by inversion. Ten random bits nearly always settle it in
 * one look-up (the guide table of Chen and Asau 1974), whatever the law.
 */
final class CountTable {
  static final CountTable EMPTY = new CountTable(List.of());

  static final int BITS = 10;

  private static final int CELLS = 1 << BITS;
  private static final int MOST_ROWS = 32;
  private static final int MOST_OUTCOMES = 320;

  /** Row 0 is the count after none, given that it is positive; row x + 1 is the count after x. */
  private final double[][] cumulative;

  /** A cell's outcome, or the complement of its least outcome where it has several. */
  final short[] guide;

  private CountTable(List<double[]> rows) {
    cumulative = new double[rows.size()][];
    guide = new short[rows.size() * CELLS];
    for (int row = 0; row < rows.size(); row++) {
      double[] sums = normalisedSums(rows.get(row));
      cumulative[row] = sums;
      int k = 0;
      for (int cell = 0; cell < CELLS; cell++) {
        while (sums[k] * CELLS <= cell) {
          k++;
        }
        guide[row * CELLS + cell] = (short) (sums[k] * CELLS >= cell + 1 ? k : ~k);
      }
    }
  }

  static CountTable of(Count offspring, Count arrivals) {
    double[] each = offspring.masses(MOST_OUTCOMES).orElse(null);
    double[] row = arrivals.masses(MOST_OUTCOMES).orElse(null);
    if (each == null || row == null) {
      return EMPTY;
    }
    double[] positive = row.length > 1 ? row.clone() : new double[] {0, 1};
    positive[0] = 0;
    List<double[]> rows = new ArrayList<>(List.of(positive));
    int most = offspring.mean() == 0 ? 1 : MOST_ROWS;
    while (rows.size() <= most && row.length <= MOST_OUTCOMES) {
      rows.add(row);
      row = convolved(row, each);
    }
    return new CountTable(rows);
  }

  /** The table holds the previous counts below this. */
  int reach() {
    return cumulative.length - 1;
  }

  int after(int previous, RandomStream random) {
    return draw(previous + 1, random);
  }

  /** The count that ends a run of periods without claims. */
  int afterQuiet(RandomStream random) {
    return cumulative[0].length == 2 ? 1 : draw(0, random);
  }

  private int draw(int row, RandomStream random) {
    int cell = (int) (random.nextLong() >>> (Long.SIZE - BITS));
    int outcome = guide[row << BITS | cell];
    return outcome >= 0 ? outcome : search(row, cell, random);
  }

  /** The outcome in a cell that has several. */
  int search(int row, int cell, RandomStream random) {
    double[] sums = cumulative[row];
    double place = cell + random.uniform();
    int k = ~guide[row << BITS | cell];
    while (sums[k] * CELLS < place) {
      k++;
    }
    return k;
  }

  private static double[] normalisedSums(double[] masses) {
    double[] sums = masses.clone();
    for (int k = 1; k < sums.length; k++) {
      sums[k] += sums[k - 1];
    }
    double total = sums[sums.length - 1];
    Arrays.setAll(sums, k -> sums[k] / total);
    return sums;
  }

  private static double[] convolved(double[] a, double[] b) {
    double[] sum = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        sum[i + j] += a[i] * b[j];
      }
    }
    int length = sum.length;
    while (sum[length - 1] < Count.NEGLIGIBLE) {
      length--;
    }
    return Arrays.copyOf(sum, length);
  }
}
