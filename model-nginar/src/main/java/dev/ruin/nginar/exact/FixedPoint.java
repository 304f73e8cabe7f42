package dev.ruin.nginar.exact;

import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.galerkin.ClaimMatrix;
import dev.ruin.numerics.galerkin.DenseLu;
import dev.ruin.numerics.galerkin.Gmres;
import dev.ruin.numerics.galerkin.Mesh;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The infinite horizon: f = (one period back)(f) + source, by GMRES on Gauss–Seidel sweeps up the
 * cells. The unknown is h(x, v) = f(x, v − c), the function before the premium is earned.
 *
 * <p>The mesh has no arbitrary end. Integrating the equation from the top on, under the stationary
 * count, shows that c·h there equals the flux that claims carry across the top; this holds for
 * heavy tails too.
 */
final class FixedPoint {
  static final int MOST_STEPS = 150;
  private static final int MOST_CYCLES = 6;

  /** A cell of so many premiums holds a path for too long to wait for. */
  static final double WIDE = 5;

  private final Chain chain;
  private final Mesh mesh;
  private final int nodes;
  private final int size;
  private final double[] stationary;
  private final EdgeDamping damping;

  /** For each wide cell, the equation of that cell with itself. */
  private final @Nullable DenseLu[] blocks;

  /**
   * @param residual the largest relative change that one more sweep makes
   */
  record Solution(double[][] function, double residual) {}

  /** What a cell's own equation depends on. Widths that differ by rounding count as one. */
  record Shape(long width, int size) {
    static Shape of(Cell cell) {
      return new Shape(Double.doubleToLongBits(cell.width()) >> 12, cell.size());
    }
  }

  FixedPoint(Chain chain, double dampedWidth) {
    this.chain = chain;
    mesh = chain.mesh();
    nodes = chain.counts().size();
    size = mesh.size();
    stationary = chain.counts().stationary();
    damping = new EdgeDamping(chain, stationary, dampedWidth);
    blocks = new DenseLu[mesh.cells().size()];
    Map<Shape, DenseLu> made = new HashMap<>();
    for (int c = 0; c < blocks.length; c++) {
      int index = c;
      Cell cell = mesh.cells().get(c);
      if (cell.width() > WIDE * chain.income()) {
        blocks[c] = made.computeIfAbsent(Shape.of(cell), shape -> block(index));
      }
    }
  }

  /**
   * @param source its negative axis is the payoff at ruin, and its last entry the integral of the
   *     source from the top on
   * @param guess about h at a count and a surplus: errors are measured against it at first
   * @param reach the largest u + c that is asked for
   */
  Solution solve(double[][] source, DoubleBinaryOperator guess, double reach, double tolerance) {
    int last = mesh.indexOf(reach);
    double[] h = new double[nodes * size];
    double[][] function = chain.zero();
    double[][] none = chain.zero();
    double[][] scratch = chain.zero();
    double before = Double.POSITIVE_INFINITY;
    for (int cycle = 0; ; cycle++) {
      double[] scale = scale(cycle == 0 ? null : h, guess, last);
      double[] change = sweep(h, source, function);
      Arrays.setAll(change, i -> (change[i] - h[i]) / scale[i]);
      double residual = Gmres.length(change);
      if (cycle > 0
          && (residual < 10 * tolerance || residual > before / 2 || cycle == MOST_CYCLES)) {
        return new Solution(function, Arrays.stream(change).map(Math::abs).max().orElseThrow());
      }
      before = cycle == 0 ? before : residual;
      double[] step =
          Gmres.solve(
              v -> {
                double[] scaled = new double[v.length];
                Arrays.setAll(scaled, i -> v[i] * scale[i]);
                double[] image = sweep(scaled, none, scratch);
                Arrays.setAll(image, i -> v[i] - image[i] / scale[i]);
                return image;
              },
              change,
              Math.max(
                  cycle == 0 ? Math.min(1, residual) * tolerance : tolerance, 1e-14 * residual),
              MOST_STEPS);
      Arrays.setAll(h, i -> h[i] + step[i] * scale[i]);
    }
  }

  /** The size of h in each cell; past the last cell that matters, its size there. */
  private double[] scale(double @Nullable [] h, DoubleBinaryOperator guess, int last) {
    double[] scale = new double[nodes * size];
    double[] level = new double[last + 1];
    for (int k = 0; k < nodes; k++) {
      double largest = 1e-200;
      for (int c = last; c >= 0; c--) {
        double guessed = guess.applyAsDouble(chain.counts().count(k), mesh.cells().get(c).left());
        double found = h == null ? guessed : Math.abs(h[k * size + mesh.offset(c)]);
        // Both a lower surplus and a higher count are worse.
        largest = Math.max(largest, Math.max(found, level[c]));
        level[c] = largest;
        int from = c == 0 ? 0 : mesh.offset(c);
        Arrays.fill(
            scale, k * size + from, k * size + (c == last ? size : mesh.offset(c + 1)), largest);
      }
    }
    return scale;
  }

  /** The next h, and its f. Each cell sees the new values below it and the old ones above. */
  private double[] sweep(double[] old, double[][] source, double[][] function) {

    double[][] unpaid = chain.zero();
    double[][] next = new double[nodes][];
    for (int k = 0; k < nodes; k++) {
      next[k] = Arrays.copyOfRange(old, k * size, (k + 1) * size);

      System.arraycopy(source[k], 0, function[k], 0, mesh.offset(0));
    }
    for (int c = 0; c < blocks.length; c++) {
      int from = mesh.offset(c);
      int to = mesh.offset(c + 1);
      for (int k = 0; k < nodes; k++) {
        for (int i = from; i < to; i++) {
          unpaid[k][i] = chain.claims().get(k).apply(i, function[k], from);
        }
      }
      solveCell(c, unpaid, next, source, function);
      for (int k = 0; k < nodes; k++) {
        ClaimMatrix claims = chain.claims().get(k);
        for (int i = from; i < to; i++) {
          for (int j = from; j < to; j++) {
            unpaid[k][i] += claims.entry(i, j) * function[k][j];
          }
          unpaid[k][i] += function[k][i];
        }
      }
      chain.counts().expect(unpaid, next, from, to);
    }
    double flux = source[0][size - 1];
    for (int k = 0; k < nodes; k++) {
      flux += stationary[k] * chain.claims().get(k).apply(size - 1, function[k], size);
    }
    double[] flat = new double[old.length];
    for (int k = 0; k < nodes; k++) {
      next[k][size - 1] = flux / chain.income();
      System.arraycopy(next[k], 0, flat, k * size, size);
    }
    return flat;
  }

  private void solveCell(
      int c, double[][] unpaid, double[][] h, double[][] source, double[][] function) {
    int from = mesh.offset(c);
    int width = mesh.offset(c + 1) - from;
    DenseLu block = blocks[c];
    if (block != null) {
      chain.counts().expect(unpaid, h, from, from + width);
    }
    double[] damped = damping.change(c, h);
    double[] values = new double[nodes * width];
    for (int k = 0; k < nodes; k++) {
      for (int i = 0; i < width; i++) {
        values[k * width + i] =
            source[k][from + i] + damped[i] + chain.premium().apply(from + i, h[k]);
      }
    }
    if (block != null) {
      block.solve(values);
    }
    for (int k = 0; k < nodes; k++) {
      System.arraycopy(values, k * width, function[k], from, width);
    }
  }

  /** I − (counts ⊗ premium)·(I + claims), within one cell. */
  private DenseLu block(int c) {
    int from = mesh.offset(c);
    int width = mesh.offset(c + 1) - from;
    double[][] matrix = new double[nodes * width][nodes * width];
    for (int node = 0; node < nodes; node++) {
      for (int i = 0; i < width; i++) {
        for (int j = 0; j < width; j++) {
          double kept = chain.premium().entry(from + i, from + j);
          for (int l = from; l < from + width; l++) {
            kept +=
                chain.premium().entry(from + i, l) * chain.claims().get(node).entry(l, from + j);
          }
          double last =
              (j == width - 1 ? 1 : 0) + chain.claims().get(node).entry(from + width - 1, from + j);
          double damped = damping.slope(c, i, node) * last;
          for (int k = 0; k < nodes; k++) {
            matrix[k * width + i][node * width + j] =
                -chain.counts().transition(k, node) * kept - damped;
          }
        }
        matrix[node * width + i][node * width + i] += 1;
      }
    }
    return new DenseLu(matrix);
  }
}
