package dev.ruin.bench.coverage;

import dev.ruin.binomial.BinomialModel;
import dev.ruin.contract.result.Estimate;
import dev.ruin.nginar.NginarModel;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Coverage;
import dev.ruin.testkit.Estimates;
import java.util.List;
import java.util.Locale;

/**
 * How often the 95% intervals of the nginar and binomial estimators hold the exact value. The
 * arguments are the number of seeds (1,000) and the names of the cases to run (all).
 */
public final class DiscreteCoverage {
  private static final String EXPONENTIAL = "{'type': 'exponential', 'mean': 1}";
  private static final String LOMAX = "{'type': 'lomax', 'shape': %s, 'scale': 2}";
  private static final String THREE =
      "'premium': 1, 'claim': {'type': 'discrete', 'values': [1, 2, 5], 'probabilities': [0.5, 0.3, 0.2]}";
  private static final String EVER = "'infinite'";
  private static final String RUIN = "ruinProbability";

  private record Case(
      String name, String parameters, int capital, Object horizon, String quantity, double error) {
    boolean isBinomial() {
      return parameters.contains("claimProbability");
    }

    String request(String more) {
      String type = quantity.endsWith("Probability") ? "ruin-probability" : "ruin-profile";
      return ("{'model': '%s', 'parameters': {%s}, %s,"
              + " 'calculation': {'type': '%s', 'capital': %s, 'horizon': %s}}")
          .formatted(isBinomial() ? "binomial" : "nginar", parameters, more, type, capital, horizon)
          .replace('\'', '"');
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case("tilt", "'claimProbability': 0.3, " + THREE, 83, EVER, RUIN, 0.007),
          new Case("heavy", nginar(0.5, LOMAX.formatted(3), 0.2), 300, 10, RUIN, 0.025),
          new Case("no-root", nginar(0.5, EXPONENTIAL, 3), 60, EVER, RUIN, 0.09),
          new Case("controls", nginar(0.5, EXPONENTIAL, 0.2), 3, 8, RUIN, 0.0049),
          new Case("heavy-ever", nginar(0.25, LOMAX.formatted(3), 2), 50, EVER, RUIN, 0.03),
          new Case(
              "survival",
              "'claimProbability': 0.7, " + THREE,
              10,
              100,
              "survivalProbability",
              0.08),
          new Case("plain", nginar(0.5, LOMAX.formatted(3), 0.2), 3, 10, RUIN, 0.018),
          new Case("tilt-finite", nginar(0.5, EXPONENTIAL, 0.2), 150, 100, RUIN, 0.05),
          new Case("profile", "'claimProbability': 0.3, " + THREE, 20, 50, "meanRuinTime", 0.025),
          new Case("heaviest-ever", nginar(0.25, LOMAX.formatted(1.5), 9), 200, EVER, RUIN, 0.03),
          new Case(
              "limit",
              nginar(0.5, "{'type': 'lomax', 'shape': 2.5, 'scale': 1.5, 'limit': 300}", 0.2),
              350,
              10,
              RUIN,
              0.1));

  private DiscreteCoverage() {}

  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    for (Case each : CASES) {
      if (arguments.length < 2 || List.of(arguments).contains(each.name)) {
        System.out.println(measure(each, seeds));
      }
    }
  }

  private static String measure(Case each, int seeds) {
    Engine engine = new Engine(each.isBinomial() ? new BinomialModel() : new NginarModel());
    Estimate exact = Estimates.only(engine.run(each.request("'method': 'exact'")), each.quantity);
    String request = each.request("'simulation': {'relativeError': %s}".formatted(each.error));
    Coverage coverage = Coverage.of(engine, request, each.quantity, exact.value(), seeds);
    return String.format(
        Locale.ROOT,
        "%-8s %-13s %-28s %s %.4g: %.1f%% of %d",
        each.isBinomial() ? "binomial" : "nginar",
        each.name,
        coverage.method(),
        each.quantity,
        exact.value(),
        100 * coverage.share(),
        seeds);
  }

  private static String nginar(double alpha, String claim, double loading) {
    return "'alpha': %s, 'claim': %s, 'loading': %s".formatted(alpha, claim, loading);
  }
}
