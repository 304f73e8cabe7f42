package dev.ruin.bench;

import dev.ruin.spi.RiskModel;
import dev.ruin.spi.engine.Engine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** The requests that are measured, and the models as plain libraries. */
public final class Workloads {
  static final List<String> MODELS = List.of("nginar", "multiline", "binomial");
  public static final String EXPONENTIAL = "{'type': 'exponential', 'mean': 1}";
  static final String LOGNORMAL = "{'type': 'lognormal', 'meanlog': -0.5, 'sdlog': 1}";

  public static final String TWO_LINES = twoLines("{'type': 'exponential', 'mean': 8}");
  public static final String THREE_CLAIMS = threeClaims(0.3);

  private static final Map<String, Engine> ENGINES =
      ServiceLoader.load(RiskModel.class).stream()
          .map(ServiceLoader.Provider::get)
          .collect(Collectors.toMap(model -> model.info().name(), Engine::new));

  private Workloads() {}

  public static Engine engine(String model) {
    return Objects.requireNonNull(ENGINES.get(model), model);
  }

  public static String lomax(double shape, double scale) {
    return "{'type': 'lomax', 'shape': %s, 'scale': %s}".formatted(shape, scale);
  }

  public static String twoLines(String motorClaim) {
    return """
        {'volatility': 3, 'lines': [
          {'name': 'motor', 'policyRate': 10, 'claimProbability': 0.1, 'claim': %s,
           'premium': {'type': 'exponential', 'mean': 1}},
          {'name': 'property', 'policyRate': 5, 'claimProbability': 0.2,
           'claim': {'type': 'exponential', 'mean': 7}, 'premium': {'type': 'constant', 'value': 2}}]}"""
        .formatted(motorClaim);
  }

  public static String threeClaims(double claimProbability) {
    return """
        {'claimProbability': %s, 'premium': 1,
         'claim': {'type': 'discrete', 'values': [1, 2, 5], 'probabilities': [0.5, 0.3, 0.2]}}"""
        .formatted(claimProbability);
  }

  public static String nginar(double alpha, String claim, double loading) {
    return "{'alpha': %s, 'claim': %s, 'loading': %s}".formatted(alpha, claim, loading);
  }

  public static String classical(String claim, double premiumRate) {
    return "{'premiumRate': %s, 'lines': [{'name': 'all', 'policyRate': 1, 'claim': %s}]}"
        .formatted(premiumRate, claim);
  }

  /** Single quotes in the parts stand for double ones. */
  public static String request(
      String model,
      String parameters,
      String type,
      Object capital,
      Object horizon,
      String settings) {
    return ("{'model': '%s', 'parameters': %s,"
            + " 'calculation': {'type': '%s', 'capital': %s, 'horizon': %s}, %s}")
        .formatted(model, parameters, type, capital, horizon, settings)
        .replace('\'', '"');
  }

  static String ruin(
      String model, String parameters, Object capital, Object horizon, String settings) {
    return request(model, parameters, "ruin-probability", capital, horizon, settings);
  }

  static String simulation(long seed, String rule) {
    return "'method': 'simulation', 'simulation': {'seed': %s, %s}".formatted(seed, rule);
  }

  /** The workload of the baselines for a model. */
  static String baseline(String model, String settings) {
    return switch (model) {
      case "nginar" -> ruin(model, nginar(0.5, EXPONENTIAL, 0.2), 10, 50, settings);
      case "multiline" -> ruin(model, TWO_LINES, 10, 5, settings);
      default -> ruin(model, THREE_CLAIMS, 5, 100, settings);
    };
  }
}
