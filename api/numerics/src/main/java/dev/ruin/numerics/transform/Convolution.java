package dev.ruin.numerics.transform;

import dev.ruin.numerics.Cancellation;
import java.util.Arrays;

/** The first terms of c_k = Σ a_j b_(k−j). */
public final class Convolution {
  private Convolution() {}

  /** By the quicker way. The error is about 1e-16 of the largest term. */
  public static double[] of(double[] a, double[] b, int terms) {
    double[] left = Arrays.copyOf(a, Math.min(a.length, terms));
    double[] right = Arrays.copyOf(b, Math.min(b.length, terms));
    if (Math.min(left.length, right.length) < 64) {
      return direct(left, right, terms);
    }
    int length = left.length + right.length - 1;
    Fft fft = Fft.atLeast(length);
    double[] product = fft.spectrum(left);
    Fft.multiply(product, fft.spectrum(right));
    fft.inverse(product);
    Arrays.fill(product, length, product.length, 0);
    return Arrays.copyOf(product, terms);
  }

  /** Term by term, which keeps the relative accuracy of every term if none is negative. */
  public static double[] direct(double[] a, double[] b, int terms) {
    if (a.length > b.length) {
      return direct(b, a, terms);
    }
    double[] sums = new double[terms];
    for (int j = 0; j < Math.min(a.length, terms); j++) {
      Cancellation.check();
      double factor = a[j];
      int count = factor == 0 ? 0 : Math.min(b.length, terms - j);
      for (int i = 0; i < count; i++) {
        sums[j + i] += factor * b[i];
      }
    }
    return sums;
  }
}
