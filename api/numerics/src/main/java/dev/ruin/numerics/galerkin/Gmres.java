package dev.ruin.numerics.galerkin;

import dev.ruin.numerics.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** One cycle of GMRES (Saad and Schultz 1986), for a matrix that need not be symmetric. */
public final class Gmres {
  private Gmres() {}

  /**
   * An x with Ax near b.
   *
   * @param matrix gives Av as a new array
   * @param residual the length of b − Ax at which to stop
   */
  public static double[] solve(
      UnaryOperator<double[]> matrix, double[] b, double residual, int mostSteps) {
    List<double[]> basis = new ArrayList<>();
    double[][] triangle = new double[mostSteps][];
    double[] cos = new double[mostSteps];
    double[] sin = new double[mostSteps];
    double[] rest = new double[mostSteps + 1];
    double[] next = b;
    double length = length(b);
    rest[0] = length;
    int steps = 0;
    for (; steps < mostSteps && Math.abs(rest[steps]) > residual; steps++) {
      Cancellation.check();
      double[] unit = new double[b.length];
      add(unit, 1 / length, next);
      basis.add(unit);
      next = matrix.apply(unit);
      double[] column = new double[steps + 1];
      for (int i = 0; i <= steps; i++) {
        column[i] = DenseLu.dot(next, basis.get(i), 0, b.length);
        add(next, -column[i], basis.get(i));
      }
      length = length(next);
      for (int i = 0; i < steps; i++) {
        double upper = cos[i] * column[i] + sin[i] * column[i + 1];
        column[i + 1] = cos[i] * column[i + 1] - sin[i] * column[i];
        column[i] = upper;
      }
      double diagonal = Math.hypot(column[steps], length);
      cos[steps] = column[steps] / diagonal;
      sin[steps] = length / diagonal;
      column[steps] = diagonal;
      triangle[steps] = column;
      rest[steps + 1] = -sin[steps] * rest[steps];
      rest[steps] *= cos[steps];
    }
    double[] x = new double[b.length];
    double[] weights = Arrays.copyOf(rest, steps);
    for (int j = steps - 1; j >= 0; j--) {
      double weight = weights[j] / triangle[j][j];
      for (int i = 0; i < j; i++) {
        weights[i] -= weight * triangle[j][i];
      }
      add(x, weight, basis.get(j));
    }
    return x;
  }

  /** The Euclidean length. */
  public static double length(double[] v) {
    return Math.sqrt(DenseLu.dot(v, v, 0, v.length));
  }

  /** sum += factor·v. */
  public static void add(double[] sum, double factor, double[] v) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * v[i];
    }
  }
}
