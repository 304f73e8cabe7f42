package dev.ruin.numerics;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;

/** Adaptive 15-point Gauss–Kronrod integration, with QUADPACK's error estimate. */
public final class Quadrature {
  private static final double TOLERANCE = 1e-14;
  private static final int MAX_SPLITS = 4000;

  private static final double[] NODES = {
    0.9914553711208126,
    0.9491079123427585,
    0.8648644233597691,
    0.7415311855993945,
    0.5860872354676911,
    0.4058451513773972,
    0.20778495500789848,
    0
  };
  private static final double[] KRONROD = {
    0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592,
    0.1690047266392679, 0.19035057806478542, 0.20443294007529889, 0.20948214108472782
  };
  private static final double[] GAUSS = {
    0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
  };

  /** The size is the integral of |f|. */
  private record Panel(double from, double to, double value, double size, double error) {}

  private Quadrature() {}

  /**
   * The integral of a bounded f from the first edge to the last, to about 1e-14 of that of |f|; +∞
   * if f overflows. The edges rise, and f is smooth between them, with no peak that nodes can miss.
   *
   * @throws ArithmeticException if f is too rough
   */
  public static double integrate(DoubleUnaryOperator f, double... edges) {
    var panels = new PriorityQueue<Panel>(Comparator.comparingDouble(panel -> -panel.error));
    double size = 0;
    double error = 0;
    for (int i = 1; i < edges.length; i++) {
      Panel panel = panel(f, edges[i - 1], edges[i]);
      panels.add(panel);
      size += panel.size;
      error += panel.error;
    }
    for (int splits = 0; error > TOLERANCE * size + Double.MIN_NORMAL; splits++) {
      if (splits == MAX_SPLITS) {
        if (error > 1e-9 * size) {
          throw new ArithmeticException("An integral does not converge.");
        }
        break;
      }
      Panel worst = panels.remove();
      double middle = worst.from / 2 + worst.to / 2;
      Panel left = panel(f, worst.from, middle);
      Panel right = panel(f, middle, worst.to);
      panels.add(left);
      panels.add(right);
      size += left.size + right.size - worst.size;
      error += left.error + right.error - worst.error;
    }
    double sum = 0;
    for (Panel panel : panels) {
      sum += panel.value;
    }
    return Double.isFinite(size) ? sum : Double.POSITIVE_INFINITY;
  }

  private static Panel panel(DoubleUnaryOperator f, double from, double to) {
    double half = (to - from) / 2;
    double middle = from + half;
    double kronrod = 0;
    double gauss = 0;
    double size = 0;
    for (int i = 0; i < NODES.length; i++) {
      double left = f.applyAsDouble(middle - half * NODES[i]);
      double right = NODES[i] == 0 ? 0 : f.applyAsDouble(middle + half * NODES[i]);
      kronrod += KRONROD[i] * (left + right);
      gauss += GAUSS[i] * (left + right);
      size += KRONROD[i] * (Math.abs(left) + Math.abs(right));
    }
    double share = size == 0 ? 0 : Math.min(1, 200 * Math.abs(kronrod - gauss) / size);
    return new Panel(from, to, kronrod * half, size * half, size * half * share * Math.sqrt(share));
  }
}
