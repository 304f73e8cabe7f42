package dev.ruin.binomial;

import dev.ruin.numerics.Cancellation;

/**
 * Masses h(1), h(2), …: first a list, then a sum of endless geometric tails.
 *
 * @param head h(1) to h(J)
 * @param starts each tail's share of h(J + 1)
 * @param losses 1 less each tail's ratio
 */
record RenewalKernel(double[] head, double[] starts, double[] losses) {
  static RenewalKernel of(double[] head) {
    return new RenewalKernel(head, new double[0], new double[0]);
  }

  /** Solves y(u) = source(u) + Σ h(j) y(u − j) over 1 ≤ j ≤ u, in place. */
  double[] renew(double[] y) {
    double[] carried = new double[starts.length];
    for (int u = 0; u < y.length; u++) {
      if ((u & 255) == 0) {
        Cancellation.check();
      }
      double sum = y[u] + headSum(y, u);
      for (int tail = 0; tail < starts.length && u > head.length; tail++) {
        carried[tail] = GeometricSums.carry(carried[tail], losses[tail], y[u - 1 - head.length]);
        sum += starts[tail] * carried[tail];
      }
      y[u] = sum < RuinSums.FLOOR ? 0 : sum;
    }
    return y;
  }

  /** Four partial sums, so that no addition waits for the last. */
  private double headSum(double[] y, int u) {
    int terms = Math.min(u, head.length);
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = 0;
    for (; j + 3 < terms; j += 4) {
      a += head[j] * y[u - 1 - j];
      b += head[j + 1] * y[u - 2 - j];
      c += head[j + 2] * y[u - 3 - j];
      d += head[j + 3] * y[u - 4 - j];
    }
    for (; j < terms; j++) {
      a += head[j] * y[u - 1 - j];
    }
    return (a + b) + (c + d);
  }

  /** For u below the length: scale · Σ h(j) over j > u, each weighted by j − u for the excess. */
  double[] tails(int length, double scale, boolean excess) {
    double[] tails = new double[length];
    double mass = 0;
    double moment = 0;
    for (int tail = 0; tail < starts.length; tail++) {
      double total = scale * starts[tail] / losses[tail];
      mass += total;
      moment += total / losses[tail];
      double logFirst = Math.log(excess ? total / losses[tail] : total);
      double logRatio = Math.log1p(-losses[tail]);
      for (int u = head.length; u < length; u++) {
        tails[u] += Math.exp(logFirst + logRatio * (u - head.length));
      }
    }
    for (int u = head.length - 1; u >= 0; u--) {
      mass += scale * head[u];
      moment += mass;
      if (u < length) {
        tails[u] = excess ? moment : mass;
      }
    }
    return tails;
  }

  double mass() {
    return tails(1, 1, false)[0];
  }

  /** Σ j·h(j) / Σ h(j). */
  double mean() {
    return tails(1, 1, true)[0] / mass();
  }

  RenewalKernel times(double factor) {
    return new RenewalKernel(times(head, factor), times(starts, factor), losses);
  }

  static double[] times(double[] values, double factor) {
    double[] scaled = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      scaled[i] = factor * values[i];
    }
    return scaled;
  }
}
