package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import java.util.Arrays;
import java.util.Optional;

/** The law of a count. Each kind stays of its kind when its masses are tilted by e^(tk). */
public final class Count {
  /** Always zero. */
  public static final Count NONE = bernoulli(0);

  /** A mass this far below the chance of a positive count is past what a double can draw. */
  static final double NEGLIGIBLE = 1e-20;

  private static final int FEW = 8;

  private enum Kind {
    BERNOULLI,
    POISSON,
    GEOMETRIC
  }

  private final Kind kind;
  private final double mean;
  // A geometric law has the mean `otherMean` with probability `otherShare`.
  private final double otherShare;
  private final double otherMean;
  private final double perExponential;

  private Count(Kind kind, double mean, double otherShare, double otherMean) {
    if (!(mean >= 0 && otherMean >= 0 && otherShare >= 0 && otherShare <= 1)) {
      throw new IllegalArgumentException(
          "A count has the means %s and %s, shared by %s".formatted(mean, otherMean, otherShare));
    }
    this.kind = kind;
    this.mean = mean;
    this.otherShare = otherShare;
    this.otherMean = otherMean;
    perExponential = kind == Kind.GEOMETRIC ? 1 / Math.log1p(1 / mean) : 0;
  }

  /** 1 with this probability, and otherwise 0. */
  public static Count bernoulli(double probability) {
    if (probability > 1) {
      throw new IllegalArgumentException("A probability is " + probability);
    }
    return new Count(Kind.BERNOULLI, probability, 0, 0);
  }

  public static Count poisson(double mean) {
    return mean == 0 ? NONE : new Count(Kind.POISSON, mean, 0, 0);
  }

  /** Geometric on 0, 1, …. */
  public static Count geometric(double mean) {
    return mean == 0 ? NONE : new Count(Kind.GEOMETRIC, mean, 0, 0);
  }

  /** Geometric of {@code otherMean} with probability {@code otherShare}, else of {@code mean}. */
  public static Count geometrics(double mean, double otherShare, double otherMean) {
    if (otherShare == 0 || otherShare == 1) {
      return geometric(otherShare == 0 ? mean : otherMean);
    }
    return new Count(Kind.GEOMETRIC, mean, otherShare, otherMean);
  }

  double mean() {
    return mean + otherShare * (otherMean - mean);
  }

  double least() {
    return kind == Kind.BERNOULLI && mean == 1 ? 1 : 0;
  }

  double greatest() {
    return mean() == 0 ? 0 : kind == Kind.BERNOULLI ? 1 : Double.POSITIVE_INFINITY;
  }

  /** ln E e^(tX), or +∞. At t = −∞ it is ln P(X = 0). */
  double cumulant(double t) {
    double e = Math.expm1(t);
    if (e == Double.POSITIVE_INFINITY) {
      return mean() == 0 ? 0 : e;
    }
    return switch (kind) {
      case BERNOULLI ->
          mean * e > -0.5 ? Math.log1p(mean * e) : Math.log(1 - mean + mean * Math.exp(t));
      case POISSON -> mean * e;
      case GEOMETRIC -> geometricCumulant(mean * e, otherMean * e);
    };
  }

  private double geometricCumulant(double own, double other) {
    if (!(own < 1 && other < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.log1p(otherShare * (other - own) / (1 - other)) - Math.log1p(-own);
  }

  /** The law with masses proportional to e^(tk) P(X = k), where the cumulant is finite. */
  Count tilted(double t) {
    if (t == 0 || mean() == 0) {
      return this;
    }
    double z = Math.exp(t);
    double own = 1 - mean * Math.expm1(t);
    double other = 1 - otherMean * Math.expm1(t);
    return switch (kind) {
      case BERNOULLI -> bernoulli(mean * z / (1 - mean + mean * z));
      case POISSON -> poisson(mean * z);
      case GEOMETRIC ->
          geometrics(
              mean * z / own,
              otherShare * own / (otherShare * own + (1 - otherShare) * other),
              otherMean * z / other);
    };
  }

  /** P(X = 0), P(X = 1), … until they are negligible; empty if that takes more than this many. */
  Optional<double[]> masses(int most) {
    double[] masses = new double[most];
    double floor = NEGLIGIBLE * Math.min(1, mean());
    for (int k = 0; k < most; k++) {
      masses[k] =
          switch (kind) {
            case BERNOULLI -> k == 0 ? 1 - mean : k == 1 ? mean : 0;
            case POISSON -> k == 0 ? Math.exp(-mean) : masses[k - 1] * mean / k;
            case GEOMETRIC ->
                (1 - otherShare) * geometricMass(mean, k)
                    + otherShare * geometricMass(otherMean, k);
          };
      if (k > mean() && masses[k] <= floor) {
        return Optional.of(Arrays.copyOf(masses, k));
      }
    }
    return Optional.empty();
  }

  private static double geometricMass(double mean, int k) {
    return Math.pow(mean / (1 + mean), k) / (1 + mean);
  }

  /** The sum of n independent draws, in bounded time. */
  long sum(RandomStream random, long n) {
    if (n == 0 || mean() == 0) {
      return 0;
    }
    return switch (kind) {
      case BERNOULLI -> n > FEW ? random.binomial(n, mean) : successes(random, n);
      case POISSON -> random.poisson(n * mean);
      case GEOMETRIC -> otherShare == 0 ? geometricSum(random, n) : mixedSum(random, n);
    };
  }

  private long successes(RandomStream random, long n) {
    long sum = 0;
    for (long i = 0; i < n; i++) {
      sum += random.uniform() < mean ? 1 : 0;
    }
    return sum;
  }

  private long mixedSum(RandomStream random, long n) {
    if (n == 1) {
      return random.uniform() < otherShare ? random.geometric(otherMean) : geometricSum(random, 1);
    }
    long others = random.binomial(n, otherShare);
    return geometricSum(random, n - others) + random.negativeBinomial(others, otherMean);
  }

  private long geometricSum(RandomStream random, long n) {
    if (n > FEW) {
      return random.negativeBinomial(n, mean);
    }
    long sum = 0;
    for (long i = 0; i < n; i++) {
      sum += (long) (random.exponential() * perExponential);
    }
    return sum;
  }
}
