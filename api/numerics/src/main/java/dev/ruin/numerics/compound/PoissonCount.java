package dev.ruin.numerics.compound;

import dev.ruin.numerics.random.RandomStream;
import org.hipparchus.complex.Complex;

/** E s^N = e^(mean·(s − 1)). */
record PoissonCount(double mean) implements CountLaw {
  PoissonCount {
    if (!(mean >= 0 && Double.isFinite(mean))) {
      throw new IllegalArgumentException("A Poisson mean is " + mean);
    }
  }

  @Override
  public double variance() {
    return mean;
  }

  @Override
  public Complex logPgf(Complex s) {
    return new Complex(mean * (s.getReal() - 1), mean * s.getImaginary());
  }

  @Override
  public double pgfEdge() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public long sample(RandomStream random) {
    return random.poisson(mean);
  }

  @Override
  public double nanosPerSample() {
    return 40;
  }

  @Override
  public double nanosPerPgf() {
    return 5;
  }
}
