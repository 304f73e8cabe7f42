package dev.ruin.numerics.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The maximum M of a random walk on the integers that is killed before each step Y with probability
 * 1 − ρ. By Spitzer's identity, ln E z^M = Σ_(k>0) ν_k (z^k − 1), where ν_k is the coefficient of
 * z^k in −ln(1 − ρ E z^Y). A complex ρ gives the transform in time.
 *
 * <p>All is done at the points z_j = e^(tilt − 2πij/n). The tilt must be positive and keep |ρ E
 * z^Y| below 1. If the nearest roots of ρ E z^Y = 1 are a and b away from it on a logarithmic
 * scale, the error is of the order of e^(−an/2) + e^(−bn/2).
 */
public final class WienerHopf {
  /** Below this squared size a series keeps the relative accuracy that 1 + w would lose. */
  private static final double SMALL = 1e-4;

  private static final int SERIES_TERMS = 8;
  private static final int ARCS = 64;
  private static final double[] ARCTANGENTS =
      IntStream.rangeClosed(0, ARCS).mapToDouble(i -> Math.atan((double) i / ARCS)).toArray();

  private final Fft fft;
  private final double tilt;
  private final double[] gaps;

  public WienerHopf(Fft fft, double tilt) {
    if (!(tilt > 0)) {
      throw new IllegalArgumentException("A tilt is " + tilt);
    }
    this.fft = fft;
    this.tilt = tilt;
    int size = fft.size();
    gaps = new double[size + 2];
    double radius = Math.exp(tilt);
    double excess = Math.expm1(tilt);
    for (int j = 0; j <= size / 2; j++) {
      double half = Math.sin(Math.PI * j / size);
      gaps[2 * j] = 2 * radius * half * half - excess;
      gaps[2 * j + 1] = radius * Math.sin(2 * Math.PI * j / size);
    }
  }

  /** Re(1 − z_j), without cancellation. */
  public double gapReal(int j) {
    return gaps[2 * Math.min(j, fft.size() - j)];
  }

  /** Im(1 − z_j). */
  public double gapImaginary(int j) {
    return 2 * j <= fft.size() ? gaps[2 * j + 1] : -gaps[2 * (fft.size() - j) + 1];
  }

  /**
   * Replaces 1 − E z_j^Y by P(M > k) e^(k·tilt), both as pairs of a real and an imaginary part.
   * Only the first half of the result means anything.
   *
   * @param killing 1 − ρ; it is given too since either may be tiny
   * @return ν_0/2 + Σ_(k>0) ν_k, which tends to −ln P(M = 0) as the lattice of a continuous walk
   *     gets finer
   */
  public Complex maximumTail(double[] pairs, Complex rho, Complex killing) {
    takeMinusLog(pairs, rho, killing);
    fft.complexInverse(pairs);
    Complex origin = new Complex(pairs[0], pairs[1]);
    double shrink = Math.exp(-tilt);
    double real = 0;
    double imaginary = 0;
    for (int k = fft.size() / 2 - 1; k > 0; k--) {
      real = (real + pairs[2 * k]) * shrink;
      imaginary = (imaginary + pairs[2 * k + 1]) * shrink;
    }
    pairs[0] = -real;
    pairs[1] = -imaginary;
    Arrays.fill(pairs, fft.size(), pairs.length, 0);
    fft.complexForward(pairs);
    takeTailTransform(pairs);
    fft.complexInverse(pairs);
    return origin.multiply(0.5).add(new Complex(real, imaginary));
  }

  private static void takeMinusLog(double[] pairs, Complex rho, Complex killing) {
    double a = rho.getReal();
    double b = rho.getImaginary();
    for (int i = 0; i < pairs.length; i += 2) {
      double x = a * pairs[i] - b * pairs[i + 1];
      double y = a * pairs[i + 1] + b * pairs[i];
      double wx = a - x;
      double wy = b - y;
      if (wx * wx + wy * wy < SMALL) {
        double real = 0;
        double imaginary = 0;
        for (int n = SERIES_TERMS; n > 0; n--) {
          double sum = real + 1.0 / n;
          real = sum * wx - imaginary * wy;
          imaginary = sum * wy + imaginary * wx;
        }
        pairs[i] = real;
        pairs[i + 1] = imaginary;
      } else {
        x += killing.getReal();
        y += killing.getImaginary();
        pairs[i] = -0.5 * Math.log(x * x + y * y);
        pairs[i + 1] = -angle(x, y);
      }
    }
  }

  /** w becomes (1 − e^w) / (1 − z). */
  private void takeTailTransform(double[] pairs) {
    for (int j = 0; j < fft.size(); j++) {
      double wx = pairs[2 * j];
      double wy = pairs[2 * j + 1];
      double real = 0;
      double imaginary = 0;
      if (wx * wx + wy * wy < SMALL) {
        for (int n = SERIES_TERMS; n > 0; n--) {
          double share = 1.0 / n;
          double sum = 1 + real;
          real = (sum * wx - imaginary * wy) * share;
          imaginary = (sum * wy + imaginary * wx) * share;
        }
      } else {
        double size = Math.exp(wx);
        real = size * Math.cos(wy) - 1;
        imaginary = size * Math.sin(wy);
      }
      double x = gapReal(j);
      double y = gapImaginary(j);
      double scale = -1 / (x * x + y * y);
      pairs[2 * j] = (real * x + imaginary * y) * scale;
      pairs[2 * j + 1] = (imaginary * x - real * y) * scale;
    }
  }

  /** The argument of x + iy. Math.atan2 is a native call that would take half of all the time. */
  static double angle(double x, double y) {
    double small = Math.min(Math.abs(x), Math.abs(y));
    double large = Math.max(Math.abs(x), Math.abs(y));
    int arc = (int) (small / large * ARCS + 0.5);
    double tangent = (double) arc / ARCS;
    double t = (small - tangent * large) / (large + tangent * small);
    double square = t * t;
    double angle = ARCTANGENTS[arc] + t * (1 - square * (1.0 / 3 - square * (0.2 - square / 7)));
    angle = Math.abs(y) > Math.abs(x) ? Math.PI / 2 - angle : angle;
    return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
  }
}
