package dev.ruin.numerics.galerkin;

import dev.ruin.numerics.Cancellation;

/**
 * Gaussian elimination with row pivoting, in place and along rows, where the compiler uses vector
 * instructions. Hipparchus's walks down columns, on a copy.
 */
public final class DenseLu {
  private final double[][] rows;
  private final int[] order;

  /** Takes the square matrix over. */
  public DenseLu(double[][] matrix) {
    rows = matrix;
    int size = rows.length;
    order = new int[size];
    for (int k = 0; k < size; k++) {
      Cancellation.check();
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      order[k] = best;
      for (int i = k + 1; i < size; i++) {
        double[] row = rows[i];
        double factor = Math.abs(row[k]) < 1e-150 ? 0 : row[k] / pivot[k];
        row[k] = factor;
        for (int j = factor == 0 ? size : k + 1; j < size; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] x) {
    for (int i = 0; i < x.length; i++) {
      double swapped = x[order[i]];
      x[order[i]] = x[i];
      x[i] = swapped - dot(rows[i], x, 0, i);
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = (x[i] - dot(rows[i], x, i + 1, x.length)) / rows[i][i];
    }
  }

  /** Two sums, since one would wait for each addition. */
  static double dot(double[] a, double[] b, int from, int to) {
    double even = 0;
    double odd = 0;
    int j = from;
    for (; j + 1 < to; j += 2) {
      even += a[j] * b[j];
      odd += a[j + 1] * b[j + 1];
    }
    return even + odd + (j < to ? a[j] * b[j] : 0);
  }
}
