package dev.ruin.numerics.transform;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Discrete Fourier transforms of one size n, a power of two, in place and on the calling thread:
 * X_k = Σ x_j e^(−2πijk/n). The error is about 1e-16 of the largest term, so tilt a sequence whose
 * far tail matters. Thread-safe.
 */
public final class Fft {
  /** Plans up to this size are kept: 16 MB in all. */
  private static final int LARGEST_KEPT = 1 << 20;

  private static final Map<Integer, Fft> PLANS = new ConcurrentHashMap<>();

  static {
    // Workers already fill the cores, and the bits must not depend on their number.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int size;
  private final DoubleFFT_1D plan;

  private Fft(int size) {
    this.size = size;
    plan = new DoubleFFT_1D(size);
  }

  /** The transform of the least power of two, from 4, that is at least the length. */
  public static Fft atLeast(int length) {
    if (length > 1 << 29) {
      throw new IllegalArgumentException("No transform has " + length + " points.");
    }
    int size = (int) sizeFor(length);
    return size <= LARGEST_KEPT ? PLANS.computeIfAbsent(size, Fft::new) : new Fft(size);
  }

  /** The size that {@link #atLeast} would have, also for lengths too large to transform. */
  public static double sizeFor(double length) {
    return length <= 4 ? 4 : Math.scalb(2.0, Math.getExponent(Math.ceil(length) - 1));
  }

  /** One real transform of that length, with its array and plan. A complex one costs twice this. */
  public static Cost cost(double length) {
    double size = sizeFor(length);
    return new Cost(0.5e-9 * size * Math.getExponent(size), 16 * size);
  }

  public int size() {
    return size;
  }

  /** Of n real numbers, packed as X_0, X_(n/2), then Re X_k, Im X_k for k from 1 to n/2 − 1. */
  public void forward(double[] data) {
    Cancellation.check();
    plan.realForward(data);
  }

  /** Undoes {@link #forward}. */
  public void inverse(double[] packed) {
    Cancellation.check();
    plan.realInverse(packed, true);
  }

  /** Of n complex numbers, each a real part and then an imaginary one. */
  public void complexForward(double[] pairs) {
    Cancellation.check();
    plan.complexForward(pairs);
  }

  /** Undoes {@link #complexForward}. */
  public void complexInverse(double[] pairs) {
    Cancellation.check();
    plan.complexInverse(pairs, true);
  }

  /** The packed transform of a copy, padded with zeros. */
  public double[] spectrum(double[] values) {
    if (values.length > size) {
      throw new IllegalArgumentException(values.length + " values do not fit " + size);
    }
    double[] packed = Arrays.copyOf(values, size);
    forward(packed);
    return packed;
  }

  /** Multiplies one packed transform by another, which convolves the sequences around a circle. */
  public static void multiply(double[] packed, double[] factor) {
    packed[0] *= factor[0];
    packed[1] *= factor[1];
    for (int i = 2; i < packed.length; i += 2) {
      double real = packed[i] * factor[i] - packed[i + 1] * factor[i + 1];
      packed[i + 1] = packed[i] * factor[i + 1] + packed[i + 1] * factor[i];
      packed[i] = real;
    }
  }
}
