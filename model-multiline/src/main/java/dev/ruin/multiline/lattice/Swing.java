package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import org.hipparchus.complex.Complex;

/**
 * Over an exponential time, a Brownian motion with drift rises to its peak and then falls by two
 * independent exponential amounts. This is one of them on a lattice: P(swing > k) = first ·
 * decay^k.
 *
 * @param leak 1 − decay
 * @param addedVariance by the lattice, in steps squared
 */
record Swing(Complex first, Complex decay, Complex leak, Complex addedVariance) {
  private static final Swing NONE =
      new Swing(Complex.ZERO, Complex.ZERO, Complex.ONE, Complex.ZERO);

  /** The rise of the loss, before a time of the given rate. */
  static Swing rise(Book book, Complex rate, double step) {
    return of(mean(book.steadyIncome(), book.volatility(), rate), step);
  }

  static Swing fall(Book book, Complex rate, double step) {
    return of(mean(-book.steadyIncome(), book.volatility(), rate), step);
  }

  static double meanRise(Book book, double rate) {
    return mean(book.steadyIncome(), book.volatility(), new Complex(rate)).getReal();
  }

  static double meanFall(Book book, double rate) {
    return mean(-book.steadyIncome(), book.volatility(), new Complex(rate)).getReal();
  }

  /** 1/r for the positive root of d²r²/2 − cr = rate. */
  private static Complex mean(double income, double volatility, Complex rate) {
    if (volatility == 0) {
      return income >= 0 ? Complex.ZERO : rate.reciprocal().multiply(-income);
    }
    double ratio = income / volatility;
    Complex sum = rate.multiply(2).add(ratio * ratio).sqrt().add(Math.abs(ratio));
    return (income >= 0 ? sum.reciprocal() : sum.divide(rate.multiply(2))).multiply(volatility);
  }

  private static Swing of(Complex mean, double step) {
    if (mean.norm() < 1e-100 * step) {
      return NONE;
    }
    Complex x = mean.reciprocal().multiply(step);
    Complex decay = x.getReal() > 700 ? Complex.ZERO : x.negate().exp();
    double half = Math.sin(x.getImaginary() / 2);
    Complex leak =
        new Complex(
            2 * half * half * Math.exp(-x.getReal()) - Math.expm1(-x.getReal()),
            -decay.getImaginary());
    Complex square = x.multiply(x);
    // coth(x/2)/x − 2/x², by its series where the terms would cancel.
    Complex added =
        x.norm() < 0.02
            ? square.multiply(square.divide(15120).subtract(1.0 / 360)).add(1.0 / 6)
            : decay.add(1).divide(leak.multiply(x)).subtract(square.reciprocal().multiply(2));
    return new Swing(leak.divide(x), decay, leak, added);
  }

  /** Turns the pair 1 − E z^Y into 1 − E z^(Y + swing), given 1 − z = x + iy. */
  @SuppressWarnings("ReferenceEquality") // There is one absent swing, and this is the hot loop.
  void addTo(double[] pairs, int at, double x, double y) {
    if (this == NONE) {
      return;
    }
    // 1 − E z^swing = (1 − z) · first / (1 − decay · z)
    double topX = x * first.getReal() - y * first.getImaginary();
    double topY = x * first.getImaginary() + y * first.getReal();
    double bottomX = leak.getReal() + x * decay.getReal() - y * decay.getImaginary();
    double bottomY = leak.getImaginary() + x * decay.getImaginary() + y * decay.getReal();
    double scale = 1 / (bottomX * bottomX + bottomY * bottomY);
    double ownX = (topX * bottomX + topY * bottomY) * scale;
    double ownY = (topY * bottomX - topX * bottomY) * scale;
    double real = pairs[at];
    double imaginary = pairs[at + 1];
    pairs[at] = real + ownX - (real * ownX - imaginary * ownY);
    pairs[at + 1] = imaginary + ownY - (real * ownY + imaginary * ownX);
  }
}
