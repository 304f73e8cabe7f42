package dev.ruin.numerics.random;

import java.util.Arrays;
import java.util.List;

/**
 * Exact draws of an amount. It is one final class that switches on its kind, so that a simulation's
 * inner loop makes no virtual call whatever laws the process has seen. Immutable and thread-safe.
 */
public final class Sampler {
  private static final int CONSTANT = 0;
  private static final int EXPONENTIAL = 1;
  private static final int GAMMA = 2;
  private static final int LOGNORMAL = 3;
  private static final int WEIBULL = 4;
  private static final int PARETO = 5;
  private static final int UNIFORM = 6;
  private static final int GEOMETRIC = 7;
  private static final int ATOMS = 8;
  private static final int MIXTURE = 9;
  private static final int PHASES = 10;
  private static final int LAYER = 11;
  private static final int STEPS = 12;

  private static final double BINOMIAL_NANOS = 50;
  private static final double GAMMA_NANOS = 15;
  private static final double[] NO_NUMBERS = {};
  private static final AliasTable[] NO_TABLES = {};
  private static final Sampler[] NO_PARTS = {};
  private static final Remainder NO_REMAINDER = (cell, height, random) -> Double.NaN;

  private final int kind;
  private final double nanos;
  // The parameters, in the order of the factory's call. Only factories write the fields below.
  private final double a;
  private final double b;
  private final double c;
  private double[] values = NO_NUMBERS;
  private double[] shares = NO_NUMBERS;
  private AliasTable[] tables = NO_TABLES;
  private Sampler[] parts = NO_PARTS;
  private Remainder remainder = NO_REMAINDER;

  /** The slow path of {@link #steps}. */
  public interface Remainder {
    /** A point of the cell, or NaN to reject it; height is uniform between the squeeze and 1. */
    double draw(int cell, double height, RandomStream random);
  }

  private Sampler(int kind, double nanos, double a, double b, double c) {
    this.kind = kind;
    this.nanos = nanos;
    this.a = a;
    this.b = b;
    this.c = c;
  }

  public static Sampler constant(double value) {
    return new Sampler(CONSTANT, 1, value, 0, 0);
  }

  public static Sampler gamma(double shape, double scale) {
    return shape == 1
        ? new Sampler(EXPONENTIAL, 3, scale, 1, 0)
        : new Sampler(GAMMA, shape < 1 ? 30 : 12, scale, shape, 1 / Math.sqrt(9 * shape - 3));
  }

  public static Sampler lognormal(double meanlog, double sdlog) {
    return new Sampler(LOGNORMAL, 15, meanlog, sdlog, 0);
  }

  public static Sampler weibull(double shape, double scale) {
    return new Sampler(WEIBULL, 30, scale, 1 / shape, 0);
  }

  /** P(X > least + x) = (scale / (scale + x))^shape. */
  public static Sampler pareto(double shape, double scale, double least) {
    return new Sampler(PARETO, 15, scale, 1 / shape, least);
  }

  public static Sampler uniform(double min, double max) {
    return new Sampler(UNIFORM, 2, min, max - min, 0);
  }

  /** P(X ≥ first + k·span) = e^(−k·decay), on first, first + span, …. */
  public static Sampler geometric(double first, double span, double decay) {
    return new Sampler(GEOMETRIC, 5, first, span, 1 / decay);
  }

  public static Sampler atoms(double[] values, double[] weights) {
    if (values.length == 1) {
      return constant(values[0]);
    }
    Sampler sampler = new Sampler(ATOMS, 4, 0, 0, 0).choosing(weights);
    sampler.values = values.clone();
    return sampler;
  }

  public static Sampler mixture(double[] weights, List<Sampler> components) {
    double total = Arrays.stream(weights).sum();
    double nanos = 10;
    for (int i = 0; i < weights.length; i++) {
      nanos += weights[i] / total * components.get(i).nanos;
    }
    Sampler sampler = new Sampler(MIXTURE, nanos, 0, 0, 0).choosing(weights);
    sampler.parts = components.toArray(NO_PARTS);
    return sampler;
  }

  /**
   * The time until a Markov chain on n phases ends.
   *
   * @param moves n + 1 rows of n + 1 weights: from each phase, and last from the start, to each
   *     phase, and last to the end
   * @param meanStays the mean time of one stay in each phase
   * @param meanVisits the mean number of stays in all
   */
  public static Sampler phases(double[][] moves, double[] meanStays, double meanVisits) {
    var sampler = new Sampler(PHASES, 5 + 12 * meanVisits, 0, 0, 0);
    sampler.tables = Arrays.stream(moves).map(AliasTable::new).toArray(AliasTable[]::new);
    sampler.values = meanStays.clone();
    return sampler;
  }

  /**
   * Rejection under a step function. Cell i lies between edges i and i + 1, the step over it has
   * the given weight, and the density is nowhere below the given share of that step.
   */
  public static Sampler steps(
      double[] edges, double[] weights, double[] squeezes, Remainder remainder) {
    var sampler = new Sampler(STEPS, 12, 0, 0, 0);
    sampler.tables = new AliasTable[] {new AliasTable(weights)};
    sampler.values = edges.clone();
    sampler.shares = squeezes.clone();
    sampler.remainder = remainder;
    return sampler;
  }

  /** Draws of min(max(X − deductible, 0), limit). */
  public Sampler layer(double deductible, double limit) {
    var sampler = new Sampler(LAYER, nanos + 3, deductible, limit, 0);
    sampler.parts = new Sampler[] {this};
    return sampler;
  }

  /** Adds an alias table, and each weight's share of itself and those after it. */
  private Sampler choosing(double[] weights) {
    tables = new AliasTable[] {new AliasTable(weights)};
    shares = new double[weights.length];
    double rest = 0;
    for (int i = weights.length - 1; i >= 0; i--) {
      rest += weights[i];
      shares[i] = rest > 0 ? weights[i] / rest : 1;
    }
    return this;
  }

  /** One draw. */
  public double next(RandomStream random) {
    // The commonest kinds stand apart, in a method small enough to be inlined.
    if (kind == EXPONENTIAL) {
      return a * random.exponential();
    }
    return kind == ATOMS ? values[tables[0].next(random)] : other(random);
  }

  private double other(RandomStream random) {
    return switch (kind) {
      case CONSTANT -> a;
      case GAMMA -> a * (b > 1 && b != 2 ? random.gamma(b - 1.0 / 3, c) : random.gamma(b));
      case LOGNORMAL -> Math.exp(a + b * random.normal());
      case WEIBULL -> a * Math.exp(b * Math.log(random.exponential()));
      case PARETO -> c + a * quickExpm1(b * random.exponential());
      case UNIFORM -> a + b * random.uniform();
      case GEOMETRIC -> a + b * Math.floor(c * random.exponential());
      case MIXTURE -> parts[tables[0].next(random)].next(random);
      case PHASES -> walk(random);
      case LAYER -> Math.min(Math.max(parts[0].next(random) - a, 0), b);
      default -> reject(random);
    };
  }

  /** Math.expm1 is a native call; this loses at most three digits. */
  private static double quickExpm1(double x) {
    return x > 1e-3 ? Math.exp(x) - 1 : x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24)));
  }

  private double walk(RandomStream random) {
    int end = values.length;
    double time = 0;
    for (int i = tables[end].next(random); i != end; i = tables[i].next(random)) {
      time += values[i] * random.exponential();
    }
    return time;
  }

  private double reject(RandomStream random) {
    while (true) {
      int cell = tables[0].next(random);
      double height = random.uniform();
      if (height < shares[cell]) {
        return values[cell] + (values[cell + 1] - values[cell]) * (height / shares[cell]);
      }
      double x = remainder.draw(cell, height, random);
      if (!Double.isNaN(x)) {
        return x;
      }
    }
  }

  /** The sum of n independent draws, taken at once where the law allows it. */
  public double sum(RandomStream random, long n) {
    if (kind <= GAMMA) {
      return kind == CONSTANT ? a * n : a * random.gamma(b * n);
    }
    if (n > 4 && nanosAtOnce((double) n) < nanos * n) {
      return kind == GEOMETRIC
          ? a * n + b * random.negativeBinomial(n, 1 / Math.expm1(1 / c))
          : multinomialSum(random, n);
    }
    double sum = 0;
    for (long i = 0; i < n; i++) {
      sum += next(random);
    }
    return sum;
  }

  private double multinomialSum(RandomStream random, long n) {
    double sum = 0;
    long left = n;
    for (int i = 0; left > 0; i++) {
      long count = random.binomial(left, shares[i]);
      sum += kind == ATOMS ? values[i] * count : parts[i].sum(random, count);
      left -= count;
    }
    return sum;
  }

  /** The cost of splitting a sum of n, without that of a mixture's components. */
  private double nanosAtOnce(double n) {
    return switch (kind) {
      case GEOMETRIC -> 2 * BINOMIAL_NANOS;
      case ATOMS -> BINOMIAL_NANOS * (shares.length - 1);
      case MIXTURE -> (BINOMIAL_NANOS + GAMMA_NANOS) * shares.length + (nanos - 10) * n;
      default -> Double.POSITIVE_INFINITY;
    };
  }

  /** The nominal time of {@link #next}; no clock is read. */
  public double nanosPerDraw() {
    return nanos;
  }

  /** The nominal time of {@link #sum} of n draws; no clock is read. */
  public double nanosPerSum(double n) {
    if (kind <= GAMMA) {
      return kind == CONSTANT ? nanos : Math.max(nanos, GAMMA_NANOS) * Math.min(n, 1) + 1;
    }
    if (kind != MIXTURE || nanosAtOnce(n) >= nanos * n) {
      return Math.min(nanosAtOnce(n), nanos * n) + 1;
    }
    double total = 0;
    double left = n;
    for (int i = 0; i < parts.length; i++) {
      total += BINOMIAL_NANOS + parts[i].nanosPerSum(left * shares[i]);
      left *= 1 - shares[i];
    }
    return total;
  }
}
