package dev.ruin.numerics.law;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Laws of every kind, by the names that the reference values use. */
final class Examples {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
  private static final Law CYCLE =
      Laws.phaseType(
          new double[] {0.5, 0.25, 0.25}, new double[][] {{-3, 2.5, 0}, {0, -2, 2}, {1, 0, -1.5}});

  private static final Map<String, Law> LAWS =
      Map.ofEntries(
          entry("exponential", Laws.exponential(2)),
          entry("erlang", Laws.gamma(3, 0.5)),
          entry("gamma-pole", Laws.gamma(0.3, 4)),
          entry("gamma-narrow", Laws.gamma(400.5, 0.0025)),
          entry("lognormal", Laws.lognormal(0.5, 1.2)),
          entry("lognormal-narrow", Laws.lognormal(0, 0.01)),
          entry("weibull-heavy", Laws.weibull(0.4, 1)),
          entry("weibull-light", Laws.weibull(1.5, 2)),
          entry("lomax", Laws.lomax(3.5, 2)),
          entry("lomax-no-mean", Laws.lomax(0.8, 2)),
          entry("pareto1", Laws.pareto1(1.7, 1.5)),
          entry("lognormal-above", Laws.above(Laws.lognormal(0.5, 1.2), 3)),
          entry("uniform", Laws.uniform(1, 3)),
          entry("cycle", CYCLE),
          entry(
              "stiff",
              Laws.phaseType(new double[] {1, 0}, new double[][] {{-1e6, 5e5}, {0, -0.001}})),
          entry("cycle-deductible", CYCLE.layer(2, NO_LIMIT)),
          entry("cycle-limited", CYCLE.layer(1, 9)),
          entry("erlang-deductible", Laws.gamma(3, 0.5).layer(1, NO_LIMIT)),
          entry("gamma-deductible", Laws.gamma(2.5, 1).layer(3, NO_LIMIT)),
          entry("gamma-pole-limited", Laws.gamma(0.3, 4).layer(0, 10)),
          entry("exponential-limited", Laws.exponential(2).layer(0, 30)),
          entry("lognormal-limited", Laws.lognormal(0.5, 1.2).layer(0.5, 200)),
          entry("lomax-limited", Laws.lomax(0.8, 2).layer(0, 1e6)),
          entry("pareto1-layer", Laws.pareto1(1.7, 1.5).layer(1, 50)),
          entry("lomax-deductible", Laws.lomax(3.5, 2).layer(4, NO_LIMIT)),
          entry("uniform-layer", Laws.uniform(1, 3).layer(1.5, 1)),
          entry("geometric", Laws.geometric(1.25)),
          entry("geometric-layer", Laws.geometric(7).layer(2.5, 20)),
          entry("empirical", Laws.empirical(0.5, 2, 2, 3.25, 7, 0, 11, 2, 0.5, 4)),
          entry(
              "mixture",
              Laws.mixture(
                  new double[] {0.5, 0.25, 0.25},
                  List.of(Laws.exponential(2), Laws.lomax(3.5, 2), Laws.constant(3)))));

  private Examples() {}

  static Law named(String name) {
    return LAWS.get(name);
  }

  static Stream<String> names() {
    return LAWS.keySet().stream().sorted();
  }
}
