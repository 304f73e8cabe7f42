package dev.ruin.multiline.lattice;

import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.transform.Fft;
import java.util.Arrays;

/**
 * A claim or a premium on a lattice, weighted by e^(exponent·x) and transformed. It is the tail
 * that is transformed, since 1 − E z^X = (1 − z) Σ P(X > k) z^k has no cancellation near z = 1.
 *
 * @param ofMasses whether the masses were transformed instead, because E z^X is far below 1
 * @param addedVariance by the lattice, in steps squared
 */
record Amount(double[] spectrum, boolean ofMasses, double addedVariance) {
  static final Amount ZERO = new Amount(new double[0], false, 0);

  /** A weighted tail below e to this power is left out. */
  private static final double NEGLIGIBLE = -46;

  private static final double FAR_BELOW_ONE = 0.01;

  static Amount of(Law law, Fft fft, double step, double exponent) {
    if (law.greatest() == 0) {
      return ZERO;
    }
    double transform = exponent < 0 ? law.mgf(exponent) : 1;
    Lattice lattice = lattice(law, fft, step, exponent, Math.min(transform, law.survival(0)));
    double[] tail = lattice.survivals();
    boolean ofMasses = transform < FAR_BELOW_ONE;
    double[] weighted = Lattice.tilt(ofMasses ? lattice.masses() : tail, exponent * step);
    return new Amount(fft.spectrum(weighted), ofMasses, addedVariance(law, tail, step));
  }

  /** A capped claim, and the shelf that holds the mean that was cut off. */
  static Amount withShelf(
      Law law, CappedBook capped, double cutMean, Fft fft, double step, double exponent) {
    double from = capped.cap / step;
    double to = Math.min(from + capped.shelfWidth / step, fft.size());
    double[] tail = lattice(law, fft, step, exponent, law.survival(0)).survivals();
    double added = addedVariance(law, tail, step);
    tail = Arrays.copyOf(tail, Math.max(tail.length, (int) Math.ceil(to)));
    for (int k = (int) Math.min(from, to); k < to; k++) {
      tail[k] += cutMean / capped.shelfWidth * Math.max(Math.min(k + 1, to) - Math.max(k, from), 0);
    }
    return new Amount(fft.spectrum(Lattice.tilt(tail, exponent * step)), false, added);
  }

  double real(int j) {
    return spectrum.length == 0 ? 0 : spectrum[2 * j == spectrum.length ? 1 : 2 * j];
  }

  double imaginary(int j) {
    return j == 0 || 2 * j >= spectrum.length ? 0 : spectrum[2 * j + 1];
  }

  /** As far as the weighted tail matters beside the given size. */
  private static Lattice lattice(Law law, Fft fft, double step, double exponent, double size) {
    double floor = Math.log(size) + NEGLIGIBLE;
    double end = Math.min(fft.size() * step, law.greatest() + 2 * step);
    while (end > step
        && Math.log(law.survival(0.8 * end)) + Math.max(exponent, 0.8 * exponent) * end < floor) {
      end *= 0.8;
    }
    return Lattice.of(law, step, (int) Math.min(fft.size(), Math.ceil(end / step) + 1));
  }

  private static double addedVariance(Law law, double[] tail, double step) {
    double end = tail.length * step;
    double square = (law.greatest() <= end ? law : law.layer(0, end)).secondMoment();
    double onLattice = 0;
    for (int k = tail.length - 1; k >= 0; k--) {
      onLattice += (2.0 * k + 1) * tail[k];
    }
    return Math.max(0, Math.min(0.25, onLattice - square / step / step));
  }
}
