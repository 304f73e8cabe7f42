package dev.ruin.numerics.galerkin;

import java.util.Arrays;
import java.util.List;

/**
 * Cells that cover [0, top) from left to right.
 *
 * <p>A function is a vector: first its {@code below} coefficients on the negative axis, of which
 * the first is that of the constant 1; then each cell's; last its constant value from the top on.
 */
public final class Mesh {
  private final List<Cell> cells;
  private final int[] offsets;
  private final double[] lefts;

  public Mesh(List<Cell> cells, int below) {
    this.cells = List.copyOf(cells);
    lefts = cells.stream().mapToDouble(Cell::left).toArray();
    offsets = new int[cells.size() + 1];
    offsets[0] = below;
    for (int i = 0; i < cells.size(); i++) {
      offsets[i + 1] = offsets[i] + cells.get(i).size();
    }
  }

  public List<Cell> cells() {
    return cells;
  }

  /** Where a cell's coefficients start; the first of them is its mean. */
  public int offset(int cell) {
    return offsets[cell];
  }

  /** The length of a function's vector. */
  public int size() {
    return offsets[cells.size()] + 1;
  }

  public double top() {
    return cells.get(cells.size() - 1).right();
  }

  /** The cell that holds x ≥ 0, or else the last. */
  public int indexOf(double x) {
    int found = Arrays.binarySearch(lefts, x);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /**
   * The function at x ≥ 0. An x that only rounding puts below an edge belongs to the upper cell.
   */
  public double value(double[] function, double x) {
    int cell = indexOf(x * (1 + 1e-10));
    return x >= top() ? function[size() - 1] : cells.get(cell).value(function, offsets[cell], x);
  }

  /** A bounded cell, or the one from the top on. */
  Cell cell(int index) {
    return index < cells.size()
        ? cells.get(index)
        : new Cell(top(), Double.POSITIVE_INFINITY, 0, cells.get(0).whole());
  }

  /**
   * Adds weight × the mean over the test cell of φ_i(u)·φ_j(u − shift), with φ_j from the trial
   * cell. Over an unbounded test cell it is the integral.
   */
  static void addOverlap(Cell test, Cell trial, double shift, double weight, double[][] block) {
    double from = Math.max(test.left(), trial.left() + shift);
    double to = Math.min(test.right(), trial.right() + shift);
    if (!(from < to)) {
      return;
    }
    Cell.Rule rule = Cell.rule(from, to, (test.degree() + trial.degree()) / 2 + 1, test.whole());
    double factor = Double.isFinite(test.width()) ? weight / test.width() : weight;
    double[] tests = new double[test.size()];
    double[] trials = new double[trial.size()];
    for (int n = 0; n < rule.nodes().length; n++) {
      test.basis(rule.nodes()[n], tests);
      trial.basis(rule.nodes()[n] - shift, trials);
      for (int i = 0; i < tests.length; i++) {
        double scale = factor * rule.weights()[n] * tests[i];
        double[] row = block[i];
        for (int j = 0; j < trials.length; j++) {
          row[j] += scale * trials[j];
        }
      }
    }
  }
}
