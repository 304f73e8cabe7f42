package dev.ruin.numerics.galerkin;

import java.util.stream.IntStream;

/**
 * The interval [left, right) with the polynomials φ_0 = 1, …, φ_degree that are orthonormal in the
 * mean over it: Legendre's, or Gram's if only its whole numbers count. An unbounded cell has degree
 * 0.
 */
public final class Cell {
  /** The most nodes of a rule over a continuous cell. */
  private static final int MOST_NODES = 48;

  private static final Rule[] LEGENDRE =
      IntStream.rangeClosed(1, MOST_NODES)
          .mapToObj(n -> new Cell(-1, 1, n, false).solveRule())
          .toArray(Rule[]::new);

  private final double left;
  private final double right;
  private final int degree;
  private final boolean whole;

  /** t·φ_k = b_{k+1}·φ_{k+1} + b_k·φ_{k−1}, where t runs from −1 to 1 across the cell. */
  private final double[] b;

  private final double[] inverseB;

  /** A quadrature rule; its weights add up to the length of its interval. */
  public record Rule(double[] nodes, double[] weights) {}

  /** A whole cell's degree is lowered to what its points allow. */
  public Cell(double left, double right, int degree, boolean whole) {
    if (!(left < right && degree >= 0)) {
      throw new IllegalArgumentException("No cell is [%s, %s)".formatted(left, right));
    }
    this.left = left;
    this.right = right;
    this.degree = whole ? (int) Math.min(degree, right - left - 1) : degree;
    this.whole = whole;
    b = new double[this.degree + 1];
    inverseB = new double[this.degree + 1];
    for (int k = 1; k <= this.degree; k++) {
      double share = whole ? k / width() : 0;
      b[k] = k * Math.sqrt((1 - share * share) / (4.0 * k * k - 1));
      inverseB[k] = 1 / b[k];
    }
  }

  /** Gauss's rule, which is exact up to degree 2·nodes − 1. */
  public static Rule rule(double left, double right, int nodes, boolean whole) {
    double width = right - left;
    if (whole && width > nodes) {
      return new Cell(left, right, nodes, true).solveRule();
    }
    int size = whole ? (int) width : nodes;
    Rule rule = new Rule(new double[size], new double[size]);
    Rule unit = LEGENDRE[nodes - 1];
    for (int i = 0; i < size; i++) {
      rule.nodes[i] = left + (whole ? i : width * (1 + unit.nodes[i]) / 2);
      rule.weights[i] = whole ? 1 : width * unit.weights[i] / 2;
    }
    return rule;
  }

  public double left() {
    return left;
  }

  public double right() {
    return right;
  }

  public double width() {
    return right - left;
  }

  public int degree() {
    return degree;
  }

  /** The number of polynomials. */
  public int size() {
    return degree + 1;
  }

  public boolean whole() {
    return whole;
  }

  /** Writes each φ_k(x). */
  public void basis(double x, double[] values) {
    double t = (2 * (x - left) + (whole ? 1 : 0)) / width() - 1;
    double before = 0;
    values[0] = 1;
    for (int k = 0; k < degree; k++) {
      values[k + 1] = (t * values[k] - b[k] * before) * inverseB[k + 1];
      before = values[k];
    }
  }

  /** Σ φ_k(x)·coefficients[offset + k]. */
  public double value(double[] coefficients, int offset, double x) {
    double t = (2 * (x - left) + (whole ? 1 : 0)) / width() - 1;
    double before = 0;
    double current = 1;
    double sum = coefficients[offset];
    for (int k = 0; k < degree; k++) {
      double next = (t * current - b[k] * before) * inverseB[k + 1];
      before = current;
      current = next;
      sum += current * coefficients[offset + k + 1];
    }
    return sum;
  }

  /**
   * The roots of the last polynomial, from the right, by Newton's method with Maehly's deflation.
   */
  private Rule solveRule() {
    double[] roots = new double[degree];
    Rule rule = new Rule(new double[degree], new double[degree]);
    for (int i = 0; i < degree; i++) {
      double t = i == 0 ? 1 : roots[i - 1] - 0.1 / (degree * degree);
      double squares = 0;
      double step = 1;
      for (int turn = 0; turn < 100 && Math.abs(step) > 1e-15; turn++) {
        double before = 0;
        double value = 1;
        double slopeBefore = 0;
        double slope = 0;
        squares = 0;
        for (int k = 0; k < degree; k++) {
          squares += value * value;
          double nextSlope = (value + t * slope - b[k] * slopeBefore) * inverseB[k + 1];
          double next = (t * value - b[k] * before) * inverseB[k + 1];
          slopeBefore = slope;
          slope = nextSlope;
          before = value;
          value = next;
        }
        for (int j = 0; j < i; j++) {
          slope -= value / (t - roots[j]);
        }
        step = value / slope;
        t -= step;
      }
      roots[i] = t;
      rule.nodes[degree - 1 - i] = left + (width() * (1 + t) - (whole ? 1 : 0)) / 2;
      rule.weights[degree - 1 - i] = width() / squares;
    }
    return rule;
  }
}
