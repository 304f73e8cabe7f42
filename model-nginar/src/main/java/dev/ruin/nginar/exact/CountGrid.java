package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.galerkin.DenseLu;
import dev.ruin.numerics.galerkin.Gmres;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * The count chain on a few nodes. Values at a cell's nodes stand for their polynomial; a step takes
 * its exact expectation and projects that on each cell. E(X_j^k | X_{j−1}) is a polynomial of
 * degree k, so all low moments stay exact.
 */
final class CountGrid {
  /** One W lengthens the band of a row by less than this. */
  private static final int BAND_GROWTH = 8;

  private final List<Cell> cells;
  private final int[] offsets;
  private final int[] nodes;

  /** For each count, Lagrange's weights on the nodes of its cell. */
  private final double[][] interpolation;

  private final double[][] transition;
  private final double[] initial;

  CountGrid(CountCells layout) {
    cells = layout.cells();
    int end = (int) layout.end();
    offsets = new int[cells.size() + 1];
    nodes = new int[layout.nodes()];
    interpolation = new double[end][];
    for (int c = 0; c < cells.size(); c++) {
      offsets[c + 1] = offsets[c] + cells.get(c).size();
      placeNodes(c);
    }
    initial = weights(layout.counts().initialMasses(end));
    transition = new double[nodes.length][];
    fillTransition(layout.counts(), layout.negligible() * 1e-4 / end);
  }

  int size() {
    return nodes.length;
  }

  int count(int node) {
    return nodes[node];
  }

  double transition(int from, int to) {
    return transition[from][to];
  }

  /** Writes E(f(X_j) | X_{j−1}) at each node, for the entries of f from one index to another. */
  void expect(double[][] function, double[][] expected, int from, int to) {
    for (int k = 0; k < nodes.length; k++) {
      double[] sum = expected[k];
      Arrays.fill(sum, from, to, 0);
      for (int j = 0; j < nodes.length; j++) {
        double weight = transition[k][j];
        double[] values = function[j];
        for (int i = weight == 0 ? to : from; i < to; i++) {
          sum[i] += weight * values[i];
        }
      }
    }
  }

  /** E f(X_1). */
  double[] expectFirst(double[][] function) {
    double[] sum = new double[function[0].length];
    for (int k = 0; k < nodes.length; k++) {
      Gmres.add(sum, initial[k], function[k]);
    }
    return sum;
  }

  /** The weights of the stationary law. */
  double[] stationary() {
    double[][] balance = new double[nodes.length][nodes.length];
    for (int j = 1; j < nodes.length; j++) {
      for (int k = 0; k < nodes.length; k++) {
        balance[j][k] = (j == k ? 1 : 0) - transition[k][j];
      }
    }
    Arrays.fill(balance[0], 1);
    double[] weights = new double[nodes.length];
    weights[0] = 1;
    new DenseLu(balance).solve(weights);
    return weights;
  }

  /** At each node the sum of so many claims, from one claim and a way to add, by doubling. */
  <T> List<T> sums(T none, T one, BinaryOperator<T> plus) {
    List<T> doublings = new ArrayList<>(List.of(one));
    List<T> sums = new ArrayList<>();
    T sum = none;
    for (int k = 0; k < nodes.length; k++) {
      int gap = nodes[k] - (k == 0 ? 0 : nodes[k - 1]);
      for (int bit = 0; gap >> bit > 0; bit++) {
        if (bit == doublings.size()) {
          doublings.add(plus.apply(doublings.get(bit - 1), doublings.get(bit - 1)));
        }
        sum = (gap >> bit & 1) == 1 ? plus.apply(doublings.get(bit), sum) : sum;
      }
      sums.add(sum);
    }
    return sums;
  }

  /** Gauss's nodes for whole numbers lie more than 1 apart, so they stay distinct when rounded. */
  private void placeNodes(int c) {
    Cell cell = cells.get(c);
    double[] gauss = Cell.rule(cell.left(), cell.right(), cell.size(), true).nodes();
    int first = offsets[c];
    for (int i = 0; i < gauss.length; i++) {
      nodes[first + i] = (int) Math.round(gauss[i]);
    }
    for (int x = (int) cell.left(); x < cell.right(); x++) {
      interpolation[x] = new double[gauss.length];
      for (int i = 0; i < gauss.length; i++) {
        double weight = 1;
        for (int j = 0; j < gauss.length; j++) {
          weight *=
              i == j ? 1 : (x - nodes[first + j]) / (double) (nodes[first + i] - nodes[first + j]);
        }
        interpolation[x][i] = weight;
      }
    }
  }

  /** The law of the next count grows by one W from each count to the next. */
  private void fillTransition(CountProcess counts, double negligible) {
    int end = interpolation.length;
    int least = (int) cells.get(0).left();
    double[] row = counts.innovationMasses(end);
    int from = 0;
    int to = end;
    int c = 0;
    double[][] mixed = new double[cells.get(0).size()][end];
    for (int x = 0; x < end; x++) {
      Cancellation.check();
      for (; from < to - 1 && row[from] < negligible; from++) {
        row[from] = 0;
      }
      for (; to - 1 > from && row[to - 1] < negligible; to--) {
        row[to - 1] = 0;
      }
      if (x >= least) {
        mix(c, x, row, Math.max(from, least), to, mixed);
      }
      if (x + 1 == cells.get(c).right()) {
        for (int i = 0; i < mixed.length; i++) {
          transition[offsets[c] + i] = weights(mixed[i]);
        }
        c++;
        mixed = new double[c < cells.size() ? cells.get(c).size() : 0][end];
      }
      to = Math.min(end, to + BAND_GROWTH);
      counts.addOffspring(row, from, to);
    }
  }

  /** Adds a count's row to those of its cell's nodes, with the weights of the projection. */
  private void mix(int c, int x, double[] row, int from, int to, double[][] mixed) {
    Cell cell = cells.get(c);
    boolean exact = cell.size() == cell.width();
    double[] basis = new double[cell.size()];
    cell.basis(x, basis);
    for (int i = 0; i < mixed.length; i++) {
      int node = nodes[offsets[c] + i];
      double weight = exact ? (node == x ? 1 : 0) : cell.value(basis, 0, node) / cell.width();
      double[] sum = mixed[i];
      for (int y = weight == 0 ? to : from; y < to; y++) {
        sum[y] += weight * row[y];
      }
    }
  }

  /**
   * The weights on the nodes of masses on the counts. They are scaled to add up to 1, since moving
   * the lost mass to the last node would put rounding where ψ is largest.
   */
  private double[] weights(double[] masses) {
    double[] weights = new double[nodes.length];
    for (int c = 0; c < cells.size(); c++) {
      for (int x = (int) cells.get(c).left(); x < cells.get(c).right(); x++) {
        for (int i = 0; i < interpolation[x].length && masses[x] != 0; i++) {
          weights[offsets[c] + i] += masses[x] * interpolation[x][i];
        }
      }
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> Math.abs(w) < 1e-150 ? 0 : w / total).toArray();
  }
}
