package dev.ruin.numerics.compound;

import dev.ruin.numerics.random.RandomStream;
import org.hipparchus.complex.Complex;

/** The law of a number of claims N. */
public interface CountLaw {
  double mean();

  double variance();

  /** ln E s^N, on any branch, for |s| below the edge. */
  Complex logPgf(Complex s);

  /** sup{s : E s^N is finite}, which is above 1 and may be +∞. */
  double pgfEdge();

  long sample(RandomStream random);

  /** The nominal time of {@link #sample}; no clock is read. */
  double nanosPerSample();

  /** The nominal time of {@link #logPgf}; no clock is read. */
  default double nanosPerPgf() {
    return 60;
  }

  static CountLaw poisson(double mean) {
    return new PoissonCount(mean);
  }

  static CountLaw binomial(long trials, double probability) {
    return new BinomialCount(trials, probability);
  }
}
