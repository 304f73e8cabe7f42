package dev.ruin.numerics.random;

/**
 * Poisson and binomial draws: inversion for small means, and otherwise transformed rejection
 * (Hörmann 1993) with probabilities in Loader's form, which does not cancel at large counts.
 */
final class Counts {
  private static final double SMALL_MEAN = 10;
  private static final double[] LOG_FACTORIALS = new double[128];

  static {
    for (int k = 2; k < LOG_FACTORIALS.length; k++) {
      LOG_FACTORIALS[k] = LOG_FACTORIALS[k - 1] + StrictMath.log(k);
    }
  }

  private Counts() {}

  static long poisson(RandomStream random, double mean) {
    if (mean >= SMALL_MEAN) {
      return largePoisson(random, mean);
    }
    double u = random.uniform();
    if (!(u > 1 - mean)) {
      return 0;
    }
    double mass = Math.exp(-mean);
    int k = 0;
    while (u > mass && mass > 0x1p-60) {
      u -= mass;
      mass *= mean / ++k;
    }
    return k;
  }

  private static long largePoisson(RandomStream random, double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    double sure = 0.9277 - 3.6224 / (b - 2);
    while (true) {
      double u = random.uniform() - 0.5;
      double v = random.uniform();
      double rim = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / rim + b) * u + mean + 0.43);
      if (rim >= 0.07 && v <= sure) {
        return (long) k;
      }
      if (k >= 0 && (rim >= 0.013 || v <= rim)) {
        double hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (rim * rim) + b);
        if (Math.log(v * hat) <= logPoisson(k, mean)) {
          return (long) k;
        }
      }
    }
  }

  /** Needs p ≤ 1/2. */
  static long binomial(RandomStream random, long n, double p) {
    double mean = n * p;
    if (mean >= SMALL_MEAN) {
      return largeBinomial(random, (double) n, p);
    }
    double u = random.uniform();
    if (!(u > 1 - mean)) {
      return 0;
    }
    double mass = Math.exp(n * Math.log1p(-p));
    double odds = p / (1 - p);
    long k = 0;
    while (u > mass && k < n && mass > 0x1p-60) {
      u -= mass;
      mass *= odds * (double) (n - k) / (double) (k + 1);
      k++;
    }
    return k;
  }

  private static long largeBinomial(RandomStream random, double n, double p) {
    double mean = n * p;
    double deviation = Math.sqrt(mean * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double sure = 0.92 - 4.2 / b;
    while (true) {
      double u = random.uniform() - 0.5;
      double v = random.uniform();
      double rim = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / rim + b) * u + mean + 0.5);
      if (k < 0 || k > n) {
        continue;
      }
      if (rim >= 0.07 && v <= sure) {
        return (long) k;
      }
      double mode = Math.floor((n + 1) * p);
      double hat = (2.83 + 5.1 / b) * deviation / (a / (rim * rim) + b);
      // A binomial is a Poisson count given its sum with another.
      double logRatio =
          logPoisson(k, mean)
              + logPoisson(n - k, n - mean)
              - logPoisson(mode, mean)
              - logPoisson(n - mode, n - mean);
      if (Math.log(v * hat) <= logRatio) {
        return (long) k;
      }
    }
  }

  private static double logPoisson(double k, double mean) {
    if (k < LOG_FACTORIALS.length) {
      return k * Math.log(mean) - mean - LOG_FACTORIALS[(int) k];
    }
    double gap = k - mean;
    double stirling = (1.0 / 12 - (1.0 / 360 - 1 / (1260 * k * k)) / (k * k)) / k;
    return gap - k * Math.log1p(gap / mean) - 0.5 * Math.log(2 * Math.PI * k) - stirling;
  }
}
