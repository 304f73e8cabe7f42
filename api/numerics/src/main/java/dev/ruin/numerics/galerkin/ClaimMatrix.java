package dev.ruin.numerics.galerkin;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.law.Law;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The projection of E f(u − Y) − f(u) on a mesh, for an amount Y ≥ 0: a lower block triangle. The
 * last row is no projection but the integral from the top on, the flux that Y carries across it.
 */
public final class ClaimMatrix {
  /** Smaller entries are dropped, since products of them would be denormal and slow. */
  private static final double NEGLIGIBLE = 1e-150;

  /** A tail function is integrated over the first cell in pieces that halve this often. */
  private static final int HALVINGS = 16;

  private final double[][] rows;

  private ClaimMatrix(double[][] rows) {
    this.rows = rows;
  }

  /** The matrix of Y = 0. */
  public static ClaimMatrix none(Mesh mesh) {
    double[][] rows = new double[mesh.size()][];
    Arrays.setAll(rows, i -> new double[mesh.offset(0)]);
    for (int a = 0; a < mesh.cells().size(); a++) {
      for (int i = mesh.offset(a); i < mesh.offset(a + 1); i++) {
        rows[i] = new double[mesh.offset(a + 1)];
      }
    }
    rows[rows.length - 1] = new double[rows.length - 1];
    return new ClaimMatrix(rows);
  }

  /** The matrix of one claim; on a mesh of whole numbers its law must live on them. */
  public static ClaimMatrix of(Mesh mesh, Law claim) {
    int cells = mesh.cells().size();
    boolean whole = mesh.cell(0).whole();
    LawRules law = new LawRules(claim, mesh.top(), whole);
    Cell negative = new Cell(Double.NEGATIVE_INFINITY, 0, 0, whole);
    double[][] rows = none(mesh).rows;
    for (int a = 0; a <= cells; a++) {
      Cancellation.check();
      for (int b = a < cells ? -1 : 0; b <= Math.min(a, cells - 1); b++) {
        double[][] block = block(law, mesh.cell(a), b < 0 ? negative : mesh.cell(b));
        for (int i = 0; i < block.length; i++) {
          int column = b < 0 ? 0 : mesh.offset(b);
          System.arraycopy(block[i], 0, rows[mesh.offset(a) + i], column, block[i].length);
        }
      }
    }
    // An infinite mean has no flux, and no infinite horizon to need one.
    double flux = claim.stopLoss(mesh.top());
    rows[rows.length - 1][0] = Double.isFinite(flux) ? flux : 0;
    checkMass(mesh, rows);
    return new ClaimMatrix(rows);
  }

  /** A constant must stay one. Mass that the rules lost would be lost alike on every mesh. */
  private static void checkMass(Mesh mesh, double[][] rows) {
    for (int a = 0; a < mesh.cells().size(); a++) {
      double[] row = rows[mesh.offset(a)];
      double lost = row[0];
      for (int b = 0; b <= a; b++) {
        lost += row[mesh.offset(b)];
      }
      if (!(Math.abs(lost) < 1e-6)) {
        throw new ArithmeticException("Integrating the claim law lost a mass of " + lost);
      }
    }
  }

  /** The overlap is a polynomial in the shift between the shifts at which two edges meet. */
  private static double[][] block(LawRules law, Cell test, Cell trial) {
    double[][] block = new double[test.size()][trial.size()];
    double[] meetings = {
      test.left() - trial.right(),
      test.left() - trial.left(),
      test.right() - trial.right(),
      test.right() - trial.left()
    };
    Arrays.sort(meetings);
    boolean diagonal = test.left() == trial.left();
    double mass = diagonal ? law.survival(test.width()) : 0;
    for (int piece = 0; piece < 3 && Double.isFinite(meetings[piece]); piece++) {
      double from = Math.max(0, meetings[piece]);
      double to = meetings[piece + 1];
      if (Double.isInfinite(to)) {
        Mesh.addOverlap(test, trial, from, law.survival(from), block);
      } else if (from < to) {
        Cell.Rule rule = law.rule(from, to, test.degree() + trial.degree() + 1);
        for (int n = 0; n < rule.nodes().length; n++) {
          Mesh.addOverlap(test, trial, rule.nodes()[n], rule.weights()[n], block);
          mass += rule.weights()[n];
        }
      }
    }
    for (int i = 0; diagonal && i < block.length; i++) {
      block[i][i] -= mass;
    }
    return block;
  }

  /**
   * Gives a meaning to one more coefficient on the negative axis, that of a function w with w(0) =
   * 0 and E w(v − Y) = (1 + growth)·w(v) + gain for v below 0.
   *
   * @param tail E[w(u − Y); Y &gt; u] for u ≥ 0
   * @param flux the integral of the tail from the top on
   */
  public ClaimMatrix withPenalty(
      Mesh mesh, int index, double growth, double gain, DoubleUnaryOperator tail, double flux) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    copy[index][index] = growth;
    copy[0][index] = gain;
    copy[copy.length - 1][index] = flux;
    for (int a = 0; a < mesh.cells().size(); a++) {
      Cancellation.check();
      Cell cell = mesh.cell(a);
      double[] basis = new double[cell.size()];
      double to = cell.right();
      for (int left = a == 0 ? HALVINGS : 0; left >= 0; left--, to /= 2) {
        Cell.Rule rule = Cell.rule(left == 0 ? cell.left() : to / 2, to, cell.size() + 3, false);
        for (int n = 0; n < rule.nodes().length; n++) {
          double weight = rule.weights()[n] * tail.applyAsDouble(rule.nodes()[n]) / cell.width();
          cell.basis(rule.nodes()[n], basis);
          for (int i = 0; i < basis.length; i++) {
            copy[mesh.offset(a) + i][index] += weight * basis[i];
          }
        }
      }
    }
    return new ClaimMatrix(copy);
  }

  /** The matrix of the sum of the two independent amounts: A + B + AB. */
  public ClaimMatrix plus(ClaimMatrix other) {
    Cancellation.check();
    double[][] sum = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] mine = rows[i];
      double[] row = other.rows[i].clone();
      for (int j = 0; j < mine.length; j++) {
        double factor = mine[j];
        row[j] += factor;
        double[] theirs = other.rows[j];
        for (int k = 0, end = factor == 0 ? 0 : theirs.length; k < end; k++) {
          row[k] += factor * theirs[k];
        }
      }
      for (int j = 0; j < row.length; j++) {
        row[j] = Math.abs(row[j]) < NEGLIGIBLE ? 0 : row[j];
      }
      sum[i] = row;
    }
    return new ClaimMatrix(sum);
  }

  /** One row times the first {@code columns} coefficients of the function. */
  public double apply(int row, double[] function, int columns) {
    double[] entries = rows[row];
    int end = Math.min(columns, entries.length);
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = 0;
    for (; j + 3 < end; j += 4) {
      s0 += entries[j] * function[j];
      s1 += entries[j + 1] * function[j + 1];
      s2 += entries[j + 2] * function[j + 2];
      s3 += entries[j + 3] * function[j + 3];
    }
    for (; j < end; j++) {
      s0 += entries[j] * function[j];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public double entry(int row, int column) {
    return rows[row][column];
  }
}
