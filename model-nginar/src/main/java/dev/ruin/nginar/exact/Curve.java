package dev.ruin.nginar.exact;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.galerkin.Mesh;
import java.util.function.DoubleUnaryOperator;

/**
 * A positive quantity at time 0, as a function of u + c.
 *
 * @param rounding at each capital, the relative error that is not the mesh's
 */
record Curve(Mesh mesh, double[] coefficients, DoubleUnaryOperator rounding) {
  private static final int PROBES = 12;
  private static final int NEIGHBOURS = 1;

  double value(double position) {
    return mesh.value(coefficients, position);
  }

  /**
   * The values, with errors from the largest relative distance to a coarser curve anywhere in the
   * same cell, since at one point two curves may cross by chance. Two more degrees cut a smooth
   * function's error some fiftyfold, so half the distance is ample; otherwise it is doubled.
   *
   * @param least the least relative error to claim
   */
  Bracket[] against(Curve coarser, Problem problem, double least) {
    double[] capitals = problem.capitals();
    double income = problem.income();
    boolean jumpy = problem.surplus().claim().atomMass() > problem.surplus().claim().cdf(0);
    boolean smooth = !jumpy && problem.surplus().claim().densityJumps().isEmpty();
    int first = mesh.indexOf(income);
    double[] distances = new double[mesh.cells().size()];
    Bracket[] brackets = new Bracket[capitals.length];
    for (int i = 0; i < capitals.length; i++) {
      double position = capitals[i] + income;
      int cell = mesh.indexOf(position);
      double largest = 0;
      // Jumps too small for either mesh show in the neighbours that only this one resolves.
      int around = jumpy ? NEIGHBOURS : 0;
      for (int c = Math.max(first, cell - around);
          c <= Math.min(cell + around, distances.length - 1);
          c++) {
        if (distances[c] == 0) {
          distances[c] = distance(coarser, mesh.cells().get(c), income);
        }
        largest = Math.max(largest, distances[c]);
      }
      double value = Math.abs(value(position));
      double share =
          Math.max(least, (smooth ? 0.5 : 2) * largest) + rounding.applyAsDouble(capitals[i]);
      // Curves that differ this much say nothing.
      brackets[i] =
          share + largest < 0.5
              ? Bracket.relative(value, share)
              : new Bracket(Double.isFinite(value) ? value : 0, 0, Double.MAX_VALUE);
    }
    return brackets;
  }

  private double distance(Curve coarser, Cell cell, double least) {
    double from = Math.max(cell.left(), least);
    double to = Math.max(from, Math.min(cell.right(), coarser.mesh.top()));
    double largest = 0;
    for (int i = 0; i < PROBES; i++) {
      double x = from + (to - from) * (i + 0.01) / (PROBES - 0.98);
      largest = Math.max(largest, Math.abs(coarser.value(x) / value(x) - 1));
    }
    return largest;
  }
}
