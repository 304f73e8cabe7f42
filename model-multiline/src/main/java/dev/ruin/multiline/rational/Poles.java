package dev.ruin.multiline.rational;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.PhaseType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * The poles of g in the right half-plane: the eigenvalues of the claims' −T. A form that is not
 * minimal lists too many, and g's numerator then has a root on each.
 *
 * @param values each as often as its order, which is the highest that it has in any line
 * @param error how far one may be off, as a share of itself
 */
record Poles(List<Complex> values, double error) {
  private static final double SAME = 1e-14;

  /** Every claim of the book is of phase type. */
  static Poles of(Book book) {
    List<Complex> all = new ArrayList<>();
    double error = 1e-16;
    for (Line line : book.claimLines()) {
      PhaseType form = line.claim().phaseType().orElseThrow();
      List<Complex> unmatched = new ArrayList<>(all);
      List<Complex> own = eigenvalues(form);
      for (Complex pole : own) {
        unmatched.stream()
            .filter(known -> known.subtract(pole).norm() <= SAME * pole.norm())
            .findFirst()
            .ifPresentOrElse(unmatched::remove, () -> all.add(pole));
      }
      if (!isTriangular(form.rates())) {
        var sizes = own.stream().mapToDouble(Complex::norm).summaryStatistics();
        error = Math.max(error, 1e-15 * own.size() * sizes.getMax() / sizes.getMin());
      }
    }
    return new Poles(all, error);
  }

  private static List<Complex> eigenvalues(PhaseType form) {
    double[][] rates = form.rates();
    if (isTriangular(rates)) {
      return IntStream.range(0, rates.length).mapToObj(i -> new Complex(-rates[i][i])).toList();
    }
    // The decomposition has absolute thresholds, so it gets a matrix without a unit.
    double unit = rates[0][0];
    var matrix = MatrixUtils.createRealMatrix(rates).scalarMultiply(1 / unit);
    return Arrays.stream(new EigenDecompositionNonSymmetric(matrix).getEigenvalues())
        .map(value -> value.multiply(-unit))
        .toList();
  }

  private static boolean isTriangular(double[][] rates) {
    boolean above = false;
    boolean below = false;
    for (int i = 0; i < rates.length; i++) {
      for (int j = 0; j < i; j++) {
        below |= rates[i][j] != 0;
        above |= rates[j][i] != 0;
      }
    }
    return !(above && below);
  }
}
