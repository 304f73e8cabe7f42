package dev.ruin.numerics.law;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Point masses, at distinct positions in rising order. The arrays are shared: do not write. */
public record Atoms(double[] positions, double[] masses) {
  public static final Atoms NONE = new Atoms(new double[0], new double[0]);

  /** Two amounts this close, as a share of the larger, differ by rounding alone. */
  private static final double ROUNDING = 1e-14;

  /** A finer lattice than this many steps could be an accident of rounding. */
  private static final double MAX_STEPS = 1e10;

  /** Sorts the points, joins equal ones and drops those without mass. */
  static Atoms of(double[] positions, double[] masses) {
    int[] order =
        IntStream.range(0, positions.length)
            .filter(i -> masses[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> positions[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] x = new double[order.length];
    double[] p = new double[order.length];
    int size = 0;
    for (int i : order) {
      if (size == 0 || positions[i] != x[size - 1]) {
        x[size++] = positions[i] + 0.0;
      }
      p[size - 1] += masses[i];
    }
    return new Atoms(Arrays.copyOf(x, size), Arrays.copyOf(p, size));
  }

  public int size() {
    return positions.length;
  }

  /** Shares each atom between the two lattice points around it, keeping its mean. */
  void spreadOnto(double[] lattice, double step) {
    for (int i = 0; i < size(); i++) {
      spreadOnto(lattice, positions[i] / step, masses[i]);
    }
  }

  static void spreadOnto(double[] lattice, double index, double mass) {
    double nearest = Math.rint(index);
    double at = Math.abs(index - nearest) <= ROUNDING * index ? nearest : index;
    if (at < lattice.length) {
      int below = (int) at;
      lattice[below] += mass * (below + 1 - at);
      if (below + 1 < lattice.length) {
        lattice[below + 1] += mass * (at - below);
      }
    }
  }

  /** The greatest h of which every position is a whole multiple, up to rounding; else 0. */
  public double span() {
    return commonSpan(positions);
  }

  /** The greatest h of which every amount is a whole multiple, up to rounding; else 0. */
  public static double commonSpan(double... amounts) {
    double top = Arrays.stream(amounts).max().orElse(0);
    if (!(top > 0 && Double.isFinite(top))) {
      return 0;
    }
    if (top <= 0x1p53 && Arrays.stream(amounts).allMatch(x -> x == Math.rint(x))) {
      return (double) Arrays.stream(amounts).mapToLong(x -> (long) x).reduce(0, Atoms::gcd);
    }
    double steps = 1;
    for (double amount : amounts) {
      steps *= denominator(amount / top * steps, ROUNDING * steps);
      if (steps > MAX_STEPS) {
        return 0;
      }
    }
    return top / steps;
  }

  /** The least q for which x is within the slack of some p/q, by continued fractions. */
  private static double denominator(double x, double slack) {
    double previous = 0;
    double q = 1;
    double rest = x - Math.floor(x);
    while (q <= MAX_STEPS && Math.abs(x * q - Math.rint(x * q)) > slack * q) {
      double whole = Math.floor(1 / rest);
      rest = 1 / rest - whole;
      double next = whole * q + previous;
      previous = q;
      q = next;
    }
    // Any number is that close to a fraction with q near 1/√slack, which proves nothing.
    return q == 1 || q * q * slack < 0.02 ? q : Double.POSITIVE_INFINITY;
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
