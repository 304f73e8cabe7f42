package dev.ruin.multiline.lattice;

/**
 * Reads a function at one place from its averages over seven neighbouring lattice cells. Each
 * reading is linear, so it may be taken before a transform is inverted.
 *
 * @param first the first of the cells
 * @param weights those of Lagrange's interpolation
 */
record Stencil(int first, double[] weights) {
  static final int CELLS = 7;

  private static final double[] DENOMINATORS = {720, -120, 48, -36, 48, -120, 720};

  /** For the place that is so many steps above zero. */
  static Stencil at(double place, int first) {
    double x = place - 0.5 - first;
    double[] weights = new double[CELLS];
    double product = 1;
    for (int i = 0; i < CELLS; i++) {
      weights[i] = product / DENOMINATORS[i];
      product *= x - i;
    }
    product = 1;
    for (int i = CELLS - 1; i >= 0; i--) {
      weights[i] *= product;
      product *= x - i;
    }
    return new Stencil(first, weights);
  }

  /** The interpolated value, where cell k is at {@code stride · k + offset}. */
  double value(double[] cells, int stride, int offset) {
    double sum = 0;
    for (int i = 0; i < CELLS; i++) {
      sum += weights[i] * cells[stride * (first + i) + offset];
    }
    return sum;
  }

  /**
   * The fifth difference of the six cells that start {@code shift}, 0 or 1, after the first. It is
   * of order step⁵ where the function is smooth, and the size of the lattice's error at a kink or a
   * jump.
   */
  double roughness(double[] cells, int stride, int offset, int shift) {
    int at = stride * (first + shift) + offset;
    return cells[at + 5 * stride]
        - cells[at]
        - 5 * (cells[at + 4 * stride] - cells[at + stride])
        + 10 * (cells[at + 3 * stride] - cells[at + 2 * stride]);
  }

  /** The mean change from one cell to the next. */
  double slope(double[] cells, int stride, int offset) {
    int at = stride * first + offset;
    return (cells[at + (CELLS - 1) * stride] - cells[at]) / (CELLS - 1);
  }
}
