package dev.ruin.multiline.lattice;

import org.apache.commons.numbers.gamma.Erfc;
import org.hipparchus.complex.Complex;

/**
 * Inverts a transform in time by its Fourier series over twice the horizon, under a smooth window.
 * The window makes the error local: a kink or a jump at another time does not disturb. The size of
 * the series' last octave, taken with its imaginary part so that it cannot vanish by chance, shows
 * that error. Without a horizon the series is one term.
 *
 * @param discount the real part of the nodes; without a horizon, the imaginary part of the only one
 */
record Series(double horizon, double discount, int terms) {
  /** The terms that a smooth function needs at the horizon itself. */
  static final int FEWEST_TERMS = 44;

  /** The window is half open at this share of the terms. */
  private static final double CUT = 0.7;

  private static final double WIDTH = 1.0 / 14;

  /** The octave is a fifth of the error at a jump, and more than all of it elsewhere. */
  static final double SAFETY = 2.5;

  boolean isFinite() {
    return Double.isFinite(horizon);
  }

  Series doubled() {
    return new Series(horizon, discount, 2 * terms);
  }

  /** The highest angular frequency that the last octave shows. */
  double reach() {
    return (CUT - WIDTH) * terms * Math.PI / horizon;
  }

  Complex node(int k) {
    return isFinite() ? new Complex(discount, k * Math.PI / horizon) : new Complex(0, discount);
  }

  /** What E e^(−qτ) at a node adds to P(τ ≤ time) e^(−discount·time), before the window. */
  Complex weight(int k, double time) {
    if (!isFinite()) {
      return Complex.ONE;
    }
    return new Complex(0, k * Math.PI * (time / horizon))
        .exp()
        .divide(node(k).multiply(k == 0 ? 2 * horizon : horizon));
  }

  double window(int k) {
    return isFinite() ? open(k, CUT) : 1;
  }

  double octave(int k) {
    return isFinite() ? open(k, CUT) - open(k, CUT / 2) : 0;
  }

  private double open(int k, double cut) {
    return Erfc.value(((double) k / terms - cut) / WIDTH) / 2;
  }
}
