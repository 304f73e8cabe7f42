package dev.ruin.numerics.galerkin;

/** The projection of f(u + c) on a mesh, for c ≥ 0: a band on and above the diagonal. */
public final class PremiumMatrix {
  private final int[] starts;
  private final double[][] rows;

  public PremiumMatrix(Mesh mesh, double premium) {
    int cells = mesh.cells().size();
    starts = new int[mesh.size()];
    rows = new double[mesh.size()][];
    for (int a = 0; a < cells; a++) {
      Cell test = mesh.cell(a);
      int first = mesh.indexOf(test.left() + premium);
      double reach = test.right() + premium;
      int last = reach > mesh.top() ? cells : mesh.indexOf(reach);
      int length = mesh.offset(last) + mesh.cell(last).size() - mesh.offset(first);
      for (int i = 0; i < test.size(); i++) {
        starts[mesh.offset(a) + i] = mesh.offset(first);
        rows[mesh.offset(a) + i] = new double[length];
      }
      for (int b = first; b <= last; b++) {
        Cell trial = mesh.cell(b);
        double[][] block = new double[test.size()][trial.size()];
        Mesh.addOverlap(test, trial, -premium, 1, block);
        int column = mesh.offset(b) - mesh.offset(first);
        for (int i = 0; i < test.size(); i++) {
          System.arraycopy(block[i], 0, rows[mesh.offset(a) + i], column, trial.size());
        }
      }
    }
  }

  /** One coefficient, of a bounded cell, of the shifted function. */
  public double apply(int row, double[] function) {
    double[] entries = rows[row];
    int start = starts[row];
    double sum = 0;
    for (int j = 0; j < entries.length; j++) {
      sum += entries[j] * function[start + j];
    }
    return sum;
  }

  public double entry(int row, int column) {
    int index = column - starts[row];
    return index >= 0 && index < rows[row].length ? rows[row][index] : 0;
  }
}
