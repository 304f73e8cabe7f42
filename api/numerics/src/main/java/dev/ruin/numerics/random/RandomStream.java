package dev.ruin.numerics.random;

/**
 * One thread's random numbers: xoshiro256++ (Blackman and Vigna 2021), of period 2^256 − 1. Every
 * draw is exact, takes bounded expected time whatever its arguments, and allocates nothing.
 */
public final class RandomStream {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private long s0;
  private long s1;
  private long s2;
  private long s3;

  private RandomStream(long s0, long s1, long s2, long s3) {
    this.s0 = (s0 | s1 | s2 | s3) == 0 ? GOLDEN : s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
  }

  /**
   * The stream named by a seed and a path, such as (scenario, experiment, shard). The name is
   * hashed to a point of the period, so n streams of length L overlap with probability about n²L /
   * 2^256.
   */
  public static RandomStream of(long seed, long... path) {
    var stream = new RandomStream(GOLDEN, 2 * (GOLDEN >>> 2), ~GOLDEN, path.length);
    stream.absorb(seed);
    for (long step : path) {
      stream.absorb(step);
    }
    return new RandomStream(stream.s0, stream.s1, stream.s2, stream.s3);
  }

  /** A new stream, independent of what this one gives from now on. */
  public RandomStream split() {
    return of(nextLong(), nextLong(), nextLong(), nextLong());
  }

  /** A bijection of the state for each word, which spreads every bit over all four fields. */
  private void absorb(long word) {
    s0 ^= word;
    for (int round = 0; round < 2; round++) {
      s1 += mix(s0 + GOLDEN);
      s2 += mix(s1 + GOLDEN);
      s3 += mix(s2 + GOLDEN);
      s0 += mix(s3 + GOLDEN);
    }
  }

  private static long mix(long word) {
    long z = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** 64 random bits. */
  public long nextLong() {
    long a = s0;
    long b = s1;
    long c = s2 ^ a;
    long d = s3;
    long result = Long.rotateLeft(a + d, 23) + a;
    d ^= b;
    s0 = a ^ d;
    s1 = b ^ c;
    s2 = c ^ (b << 17);
    s3 = Long.rotateLeft(d, 45);
    return result;
  }

  /** Uniform on 0, 1, …, bound − 1, to within bound / 2^63. */
  public int below(int bound) {
    return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
  }

  /** Uniform on (0, 1): never 0 and never 1. */
  public double uniform() {
    return ((nextLong() >>> 11) | 1) * 0x1p-53;
  }

  /** Exponential of mean 1. */
  public double exponential() {
    long bits = nextLong();
    int layer = (int) bits & Ziggurat.MASK;
    double x = (bits >>> 11) * 0x1p-53 * Ziggurat.EXPONENTIAL_X[layer];
    return x < Ziggurat.EXPONENTIAL_X[layer + 1] ? x : Ziggurat.exponentialEdge(this, layer, x);
  }

  /** Normal of mean 0 and variance 1. */
  public double normal() {
    long bits = nextLong();
    int layer = (int) bits & Ziggurat.MASK;
    double x = (bits >> 11) * 0x1p-52 * Ziggurat.NORMAL_X[layer];
    return Math.abs(x) < Ziggurat.NORMAL_X[layer + 1] ? x : Ziggurat.normalEdge(this, layer, x);
  }

  /** Gamma of the given shape and scale 1 (Marsaglia and Tsang 2000); 0 for shape 0. */
  public double gamma(double shape) {
    if (shape > 1) {
      double d = shape - 1.0 / 3;
      return shape == 2 ? exponential() + exponential() : gamma(d, 1 / Math.sqrt(9 * d));
    }
    if (shape == 1) {
      return exponential();
    }
    return shape > 0 ? gamma(shape + 1) * Math.exp(-exponential() / shape) : 0;
  }

  /** Gamma of shape d + 1/3, with c = 1/√(9d). */
  double gamma(double d, double c) {
    while (true) {
      double x = normal();
      double y = c * x;
      if (y > -1) {
        double v = (1 + y) * (1 + y) * (1 + y);
        double e = exponential();
        // The test is e > 3d·(y − y²/2 + y³/3 − ln(1 + y)), and that is at most d·y⁴·¾/min(1, 1+y).
        double square = y * y;
        if (e * Math.min(1, 1 + y) > 0.75 * d * square * square
            || e > 3 * d * (y - square / 2 + square * y / 3 - Math.log1p(y))) {
          return d * v;
        }
      }
    }
  }

  /** Poisson of the given mean. */
  public long poisson(double mean) {
    return Counts.poisson(this, mean);
  }

  /** The successes in n trials of probability p. */
  public long binomial(long n, double p) {
    return p > 0.5 ? n - Counts.binomial(this, n, 1 - p) : Counts.binomial(this, n, p);
  }

  /** Geometric on 0, 1, …: P(X ≥ k) = (mean / (1 + mean))^k. */
  public long geometric(double mean) {
    return (long) (exponential() / Math.log1p(1 / mean));
  }

  /** The sum of n geometric variables on 0, 1, …, each of the given mean. */
  public long negativeBinomial(long n, double meanEach) {
    return poisson(meanEach * gamma((double) n));
  }
}
