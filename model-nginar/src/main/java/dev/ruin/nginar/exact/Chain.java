package dev.ruin.nginar.exact;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.galerkin.ClaimMatrix;
import dev.ruin.numerics.galerkin.Mesh;
import dev.ruin.numerics.galerkin.PremiumMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * One period, backwards, on polynomials. A function of the state has one vector of the mesh for
 * each node of the counts.
 *
 * @param claims for each node, the matrix of paying so many claims
 * @param income in the mesh's unit
 */
record Chain(
    CountGrid counts, Mesh mesh, List<ClaimMatrix> claims, PremiumMatrix premium, double income) {

  static Chain of(CountGrid counts, Mesh mesh, ClaimMatrix claim, double income) {
    List<ClaimMatrix> sums = counts.sums(ClaimMatrix.none(mesh), claim, ClaimMatrix::plus);
    return new Chain(counts, mesh, sums, new PremiumMatrix(mesh, income), income);
  }

  static double[][] copy(double[][] function) {
    return Arrays.stream(function).map(double[]::clone).toArray(double[][]::new);
  }

  double[][] zero() {
    return new double[counts.size()][mesh.size()];
  }

  /** With no period left: one of the mesh's functions on the negative axis, and 0 above. */
  double[][] payoff(int index) {
    double[][] function = zero();
    for (double[] row : function) {
      row[index] = 1;
    }
    return function;
  }

  /** Writes E f(x, v − x claims): the function before a period's claims are paid. */
  void pay(double[][] function, double[][] unpaid) {
    Cancellation.check();
    int size = mesh.size();
    for (int k = 0; k < function.length; k++) {
      ClaimMatrix matrix = claims.get(k);
      for (int i = mesh.offset(0); i < size - 1; i++) {
        unpaid[k][i] = function[k][i] + matrix.apply(i, function[k], size);
      }
    }
  }

  /** The rest of the step: draws the count and earns the premium. Above the top is 0. */
  void earn(double[][] unpaid, double[][] scratch, double[][] function) {
    int end = mesh.size() - 1;
    counts.expect(unpaid, scratch, mesh.offset(0), end);
    for (int k = 0; k < function.length; k++) {
      for (int i = mesh.offset(0); i < end; i++) {
        function[k][i] = premium.apply(i, scratch[k]);
      }
    }
  }

  /** Steps the function back by so many periods, in place. */
  void advance(double[][] function, long periods) {
    double[][] unpaid = zero();
    double[][] scratch = zero();
    for (long n = 0; n < periods; n++) {
      pay(function, unpaid);
      earn(unpaid, scratch, function);
    }
  }

  /** The value at time 0, as a function of u + c, given the function after the first period. */
  double[] start(double[][] function) {
    double[][] unpaid = zero();
    pay(function, unpaid);
    return counts.expectFirst(unpaid);
  }
}
