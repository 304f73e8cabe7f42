package dev.ruin.numerics.compound;

import dev.ruin.numerics.random.RandomStream;
import org.hipparchus.complex.Complex;

/** E s^N = (1 + p(s − 1))^trials. */
record BinomialCount(long trials, double probability) implements CountLaw {
  BinomialCount {
    if (!(trials >= 0 && probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(trials + " trials of probability " + probability);
    }
  }

  @Override
  public double mean() {
    return trials * probability;
  }

  @Override
  public double variance() {
    return mean() * (1 - probability);
  }

  @Override
  public Complex logPgf(Complex s) {
    if (trials == 0) {
      return Complex.ZERO;
    }
    double x = probability * (s.getReal() - 1);
    double y = probability * s.getImaginary();
    double real = 1 - probability + probability * s.getReal();
    double logNorm =
        Math.abs(x) < 0.5 ? Math.log1p(x * (2 + x) + y * y) / 2 : Math.log(Math.hypot(real, y));
    return new Complex(trials * logNorm, trials * Math.atan2(y, real));
  }

  @Override
  public double pgfEdge() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public long sample(RandomStream random) {
    return random.binomial(trials, probability);
  }

  @Override
  public double nanosPerSample() {
    return 50;
  }

  @Override
  public double nanosPerPgf() {
    return 120;
  }
}
