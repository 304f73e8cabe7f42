package dev.ruin.numerics.law;

import java.util.Arrays;
import java.util.List;

/** Makes laws. A parameter outside its range throws {@link IllegalArgumentException}. */
public final class Laws {
  /** How far from 1 probabilities may add up; they are then scaled to add up to it. */
  public static final double SUM_SLACK = 1e-6;

  private Laws() {}

  /** P(X > x) = e^(−x/mean). */
  public static Law exponential(double mean) {
    return gamma(1, positive("mean", mean));
  }

  /** Density x^(shape−1) e^(−x/scale) / (Γ(shape) scale^shape). */
  public static Law gamma(double shape, double scale) {
    return new GammaLaw(positive("shape", shape), positive("scale", scale));
  }

  /** ln X is normal, of mean meanlog and standard deviation sdlog. */
  public static Law lognormal(double meanlog, double sdlog) {
    require(Double.isFinite(meanlog), "meanlog must be finite");
    return new LognormalLaw(meanlog, positive("sdlog", sdlog));
  }

  /** P(X > x) = exp(−(x/scale)^shape). */
  public static Law weibull(double shape, double scale) {
    return shape == 1
        ? gamma(1, scale)
        : new WeibullLaw(positive("shape", shape), positive("scale", scale));
  }

  /** P(X > x) = (scale / (scale + x))^shape. */
  public static Law lomax(double shape, double scale) {
    return new ParetoLaw(positive("shape", shape), positive("scale", scale), 0);
  }

  /** P(X > x) = (min / x)^shape, for x ≥ min. */
  public static Law pareto1(double shape, double min) {
    return new ParetoLaw(positive("shape", shape), positive("min", min), min);
  }

  /** Uniform between min and max; a constant if they are equal. */
  public static Law uniform(double min, double max) {
    require(min >= 0 && max >= min && Double.isFinite(max), "0 ≤ min ≤ max must hold");
    return min == max ? constant(min) : new UniformLaw(min, max);
  }

  /** Always the value. */
  public static Law constant(double value) {
    return empirical(value);
  }

  /** P(X > k) = (1 − 1/mean)^k, on 1, 2, …. */
  public static Law geometric(double mean) {
    require(mean >= 1 && Double.isFinite(mean), "mean must be at least 1");
    return mean == 1
        ? constant(1)
        : new GeometricLaw(1, 1, Math.log1p(1 / (mean - 1)), Double.POSITIVE_INFINITY);
  }

  /** Each value with its probability. Values may repeat, in any order. */
  public static Law discrete(double[] values, double[] probabilities) {
    requireShares("probabilities", probabilities, values.length);
    return new DiscreteLaw(amounts(values), probabilities);
  }

  /** Each value equally likely. */
  public static Law empirical(double... values) {
    return new DiscreteLaw(amounts(values), Arrays.stream(values).map(value -> 1).toArray());
  }

  /** A draw from one of the components, chosen by the weights. */
  public static Law mixture(double[] weights, List<Law> components) {
    requireShares("weights", weights, components.size());
    return MixtureLaw.of(weights, components);
  }

  /**
   * P(X > x) = α e^(Tx) 1.
   *
   * @param initial α; what it lacks of 1 is an atom at zero
   * @param rates the sub-generator T, from each phase of which the end can be reached
   */
  public static Law phaseType(double[] initial, double[][] rates) {
    int size = initial.length;
    double mass = Arrays.stream(initial).sum();
    require(size > 0 && size <= PhaseType.MAX_PHASES, "initial has too few or too many phases");
    require(
        Arrays.stream(initial).allMatch(share -> share >= 0) && mass <= 1 + SUM_SLACK,
        "initial must be probabilities that add up to at most 1");
    require(rates.length == size, "rates must have a row for each phase");
    for (int i = 0; i < size; i++) {
      require(rates[i].length == size, "rates must be square");
      positive("a negated diagonal rate", -rates[i][i]);
      for (int j = 0; j < size; j++) {
        require(i == j || rates[i][j] >= 0, "rates off the diagonal must not be negative");
      }
      require(
          Arrays.stream(rates[i]).sum() <= -1e-12 * rates[i][i],
          "a row of rates must add up to at most 0");
    }
    return PhaseTypeLaw.of(initial, rates, new PhaseType(initial, rates).atomAtZero());
  }

  /** The law of X given X > threshold, for a law with a density and no deductible or limit. */
  public static Law above(Law law, double threshold) {
    require(law instanceof ContinuousLaw, "only a law with a density takes a threshold");
    require(law.survival(threshold) >= 1e-100, "hardly any claim is above the threshold");
    return threshold <= law.least() ? law : new ReportedLaw((ContinuousLaw) law, threshold);
  }

  /** Returns M(r) if a law can be tilted by r. */
  static double requireTiltable(double mgf, double r) {
    require(mgf > 0 && Double.isFinite(mgf), "M(" + r + ") is " + mgf + ", so there is no tilt");
    return mgf;
  }

  private static double[] amounts(double[] values) {
    require(
        values.length > 0 && Arrays.stream(values).allMatch(x -> x >= 0 && Double.isFinite(x)),
        "values must be one or more finite amounts, none negative");
    return values;
  }

  private static void requireShares(String name, double[] shares, int count) {
    require(
        shares.length == count
            && Arrays.stream(shares).allMatch(share -> share >= 0)
            && Math.abs(Arrays.stream(shares).sum() - 1) <= SUM_SLACK,
        name + " must be " + count + " probabilities that add up to 1");
  }

  private static double positive(String name, double value) {
    require(value > 0 && Double.isFinite(value), name + " must be positive and finite");
    return value;
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ".");
    }
  }
}
