package dev.ruin.numerics.law;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldVector;

/**
 * Solves with −T − rI. Each pivot is taken from its row's sum (Grassmann, Taksar and Heyman 1985),
 * so nothing cancels for r ≤ 0. All pivots are positive exactly when r is below the law's edge.
 */
final class PhaseResolvent {
  /** Off the diagonal the negated factors, which are not negative; on it the pivots. */
  private final double[][] factors;

  private final boolean exists;

  PhaseResolvent(PhaseType form, double r) {
    int size = form.phases();
    factors = Arrays.stream(form.rates()).map(double[]::clone).toArray(double[][]::new);
    double[] sums = Arrays.stream(form.exits()).map(exit -> exit - r).toArray();
    boolean positive = true;
    for (int k = 0; k < size && positive; k++) {
      double pivot = sums[k];
      for (int j = k + 1; j < size; j++) {
        pivot += factors[k][j];
      }
      factors[k][k] = pivot;
      positive = pivot > 0;
      for (int i = k + 1; i < size; i++) {
        double share = factors[i][k] / pivot;
        factors[i][k] = share;
        for (int j = k + 1; j < size && share != 0; j++) {
          factors[i][j] += share * factors[k][j];
        }
        sums[i] += share * sums[k];
      }
    }
    exists = positive;
  }

  boolean exists() {
    return exists;
  }

  double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] += factors[i][k] * x[k];
      }
    }
    for (int i = x.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < x.length; j++) {
        x[i] += factors[i][j] * x[j];
      }
      x[i] /= factors[i][i];
    }
    return x;
  }

  /** α (−T − zI)^(−1−order) t, for order 0 or 1; infinite at a pole. */
  static Complex mgfDerivative(PhaseType form, Complex z, int order) {
    int size = form.phases();
    var matrix = new Array2DRowFieldMatrix<>(ComplexField.getInstance(), size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix.setEntry(i, j, new Complex(-form.rates()[i][j]).subtract(i == j ? z : Complex.ZERO));
      }
    }
    var solver = new FieldLUDecomposition<>(matrix).getSolver();
    if (!solver.isNonSingular()) {
      return Complex.INF;
    }
    FieldVector<Complex> x = solver.solve(complex(form.exits()));
    return complex(form.initial()).dotProduct(order == 0 ? x : solver.solve(x));
  }

  private static FieldVector<Complex> complex(double[] vector) {
    return new ArrayFieldVector<>(
        Arrays.stream(vector).mapToObj(Complex::new).toArray(Complex[]::new));
  }
}
