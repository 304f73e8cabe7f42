package dev.ruin.nginar.exact;

import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.galerkin.Mesh;

/**
 * Keeps the error of one very wide cell out of the next.
 *
 * <p>Where a cell is far wider than the chain's memory, the balance of premiums and claims at its
 * lower edge passes a jump on to the cell's last coefficient, and so to its upper edge, shrunk only
 * by claims over income. That would swamp a tail that falls faster. So the flux through the lower
 * edge gets a large multiple of that coefficient's stationary mean. Nothing is lost, since the flux
 * leaves one cell and enters the other, and the cell gives up one degree.
 */
final class EdgeDamping {
  /** The multiple of the income. It shrinks a jump by as much, and magnifies the solver's error. */
  private static final double STRENGTH = 300;

  private final Mesh mesh;
  private final double[] stationary;

  /** For each cell, the change of its coefficients by one unit of its own last, and of the next. */
  private final double[][] byOwn;

  private final double[][] byNext;

  /**
   * @param least the width from which a cell is damped
   */
  EdgeDamping(Chain chain, double[] stationary, double least) {
    this.mesh = chain.mesh();
    this.stationary = stationary;
    byOwn = mesh.cells().stream().map(cell -> new double[cell.size()]).toArray(double[][]::new);
    byNext = Chain.copy(byOwn);
    for (int c = 1; c < byOwn.length; c++) {
      Cell cell = mesh.cells().get(c);
      Cell below = mesh.cells().get(c - 1);
      if (cell.width() > least) {
        cell.basis(cell.left(), byOwn[c]);
        below.basis(cell.left(), byNext[c - 1]);
        double flux = STRENGTH * chain.income() * byOwn[c][cell.degree()];
        scale(byOwn[c], -flux / cell.width());
        scale(byNext[c - 1], flux / below.width());
      }
    }
  }

  /** What the damping adds to each of a cell's coefficients, at every count alike. */
  double[] change(int cell, double[][] function) {
    double[] change = new double[byOwn[cell].length];
    double own = lastCoefficient(cell, function);
    double next = cell + 1 < byOwn.length ? lastCoefficient(cell + 1, function) : 0;
    for (int i = 0; i < change.length; i++) {
      change[i] = byOwn[cell][i] * own + byNext[cell][i] * next;
    }
    return change;
  }

  /** The derivative of one entry of the change by the cell's last coefficient at a node. */
  double slope(int cell, int entry, int node) {
    return byOwn[cell][entry] * stationary[node];
  }

  private double lastCoefficient(int cell, double[][] function) {
    double mean = 0;
    for (int k = 0; k < function.length; k++) {
      mean += stationary[k] * function[k][mesh.offset(cell + 1) - 1];
    }
    return mean;
  }

  private static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }
}
