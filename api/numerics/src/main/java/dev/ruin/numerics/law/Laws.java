package dev.ruin.numerics.law;

import java.util.List;

/** Makes laws. */
public final class Laws {
  private Laws() {}

  public static Law exponential(double mean) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law gamma(double shape, double scale) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law lognormal(double meanlog, double sdlog) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law weibull(double shape, double scale) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law lomax(double shape, double scale) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law pareto1(double shape, double min) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law uniform(double min, double max) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law constant(double value) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law geometric(double mean) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law discrete(double[] values, double[] probabilities) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law empirical(double... values) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law mixture(double[] weights, List<Law> components) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }

  public static Law phaseType(double[] initial, double[][] rates) {
    return java.util.Optional.<Law>empty().orElseThrow();
  }
}
