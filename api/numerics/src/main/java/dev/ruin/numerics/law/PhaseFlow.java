package dev.ruin.numerics.law;

import java.util.ArrayList;
import java.util.List;

/**
 * Moves a distribution over the phases, and last the end, forward in time. Short times use
 * uniformisation and long ones stored squares of it. No term is negative, so every entry keeps its
 * relative accuracy; rows are scaled back to sum 1, so rates far apart do no harm.
 */
final class PhaseFlow {
  private static final int MAX_SQUARES = 120;
  private static final int TERMS = 11;

  private final int size;
  private final double rate;
  private final double tick;
  private final double[][] jumps;
  private final List<double[][]> squares = new ArrayList<>();

  PhaseFlow(PhaseType form) {
    int phases = form.phases();
    size = phases + 1;
    double fastest = 0;
    for (int i = 0; i < phases; i++) {
      fastest = Math.max(fastest, -form.rates()[i][i]);
    }
    rate = fastest;
    tick = Math.scalb(1.0, -Math.getExponent(rate) - 4);
    double[] exits = form.exits();
    jumps = new double[size][size];
    for (int i = 0; i < phases; i++) {
      for (int j = 0; j < phases; j++) {
        jumps[i][j] = (form.rates()[i][j] + (i == j ? rate : 0)) / rate;
      }
      jumps[i][phases] = exits[i] / rate;
    }
    jumps[phases][phases] = 1;
    double[][] square = new double[size][];
    for (int i = 0; i < size; i++) {
      square[i] = briefly(unit(i), tick, TERMS + size);
    }
    while (squares.size() < MAX_SQUARES && isAlive(square)) {
      squares.add(square);
      double[][] next = new double[size][];
      for (int i = 0; i < size; i++) {
        next[i] = normalised(times(square[i], square));
      }
      square = next;
    }
  }

  private double[] unit(int phase) {
    double[] state = new double[size];
    state[phase] = 1;
    return state;
  }

  private boolean isAlive(double[][] matrix) {
    for (double[] row : matrix) {
      for (int j = 0; j < size - 1; j++) {
        if (row[j] > 0) {
          return true;
        }
      }
    }
    return false;
  }

  double[] after(double[] start, double time) {
    double ticks = Math.floor(time / tick);
    if (!(ticks < Math.scalb(1.0, squares.size()))) {
      return unit(size - 1);
    }
    double[] state = briefly(start, time - ticks * tick, ticks < 32 ? TERMS + size : TERMS);
    while (ticks > 0) {
      int bit = Math.getExponent(ticks);
      state = times(state, squares.get(bit));
      ticks -= Math.scalb(1.0, bit);
    }
    return state;
  }

  /** The matrix that moves a distribution by the time. */
  double[][] matrix(double time) {
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = after(unit(i), time);
    }
    return matrix;
  }

  private double[] briefly(double[] start, double time, int terms) {
    double[] sum = start.clone();
    double[] term = start;
    double weight = 1;
    for (int k = 1; k < terms && weight > 0; k++) {
      term = times(term, jumps);
      weight *= rate * time / k;
      for (int j = 0; j < size; j++) {
        sum[j] += weight * term[j];
      }
    }
    return normalised(sum);
  }

  private static double[] normalised(double[] state) {
    double total = 0;
    for (double mass : state) {
      total += mass;
    }
    for (int j = 0; j < state.length; j++) {
      state[j] /= total;
    }
    return state;
  }

  /** The row times the matrix, over as many entries as the matrix has. */
  static double[] times(double[] row, double[][] matrix) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      double factor = row[i];
      double[] line = matrix[i];
      if (factor != 0) {
        for (int j = 0; j < product.length; j++) {
          product[j] += factor * line[j];
        }
      }
    }
    return product;
  }
}
