package dev.ruin.bench.coverage;

import dev.ruin.multiline.MultilineModel;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Coverage;
import dev.ruin.testkit.Draw;
import dev.ruin.testkit.Estimates;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How often each multiline estimator's 95% interval holds the exact value, stopping rule included.
 * Arguments: the number of seeds (1,000), and then the rows to run, counted from 1 (all).
 */
public final class MultilineCoverage {
  private static final Engine ENGINE = new Engine(new MultilineModel());
  private static final String FOREVER = "'infinite'";
  private static final String RUIN = "ruinProbability";

  private static final String EXPONENTIAL = twoLines("{'type': 'exponential', 'mean': 8}");
  private static final String LOGNORMAL =
      twoLines("{'type': 'lognormal', 'meanlog': 1.6, 'sdlog': 0.9}");
  private static final String LOMAX = twoLines("{'type': 'lomax', 'shape': 3, 'scale': 14}");
  private static final String WILD_LOMAX =
      twoLines("{'type': 'lomax', 'shape': 1.5, 'scale': 3.5}");
  private static final String LOSING = classical("{'type': 'exponential', 'mean': 1}", 0.9);
  private static final String LOSING_FAST = classical("{'type': 'exponential', 'mean': 1}", 0.4);
  private static final String STEADY_LOMAX =
      classical("{'type': 'lomax', 'shape': 3, 'scale': 2}", 1.25);
  private static final String STEADY_WEIBULL =
      classical("{'type': 'weibull', 'shape': 0.5, 'scale': 1}", 2.4);

  private static final List<Case> CASES =
      List.of(
          new Case("no net profit", LOSING, 5, 20, "ruinByClaim", 0.03),
          new Case("two lines", EXPONENTIAL, 10, 5, RUIN, 0.008),
          new Case("two lines, fine", EXPONENTIAL, 10, 5, RUIN, 0.004),
          new Case("two lines, Lomax 3", LOMAX, 10, 5, RUIN, 0.015),
          new Case("two lines", EXPONENTIAL, 400, FOREVER, RUIN, 0.01),
          new Case("two lines", EXPONENTIAL, 200, 2, RUIN, 0.05),
          new Case("no net profit, long", LOSING_FAST, 5, 40, "survivalProbability", 0.06),
          new Case("two lines, profile", EXPONENTIAL, 10, FOREVER, "meanRuinTime", 0.05),
          new Case("two lines, lognormal", LOGNORMAL, 100, FOREVER, RUIN, 0.03),
          new Case("two lines, Lomax 3", LOMAX, 1000, 5, RUIN, 0.03),
          new Case("steady, Weibull 0.5", STEADY_WEIBULL, 550, FOREVER, RUIN, 0.03),
          new Case("steady, Lomax 3", STEADY_LOMAX, 2000, FOREVER, RUIN, 0.006),
          new Case("steady, Lomax 3", STEADY_LOMAX, 100, FOREVER, RUIN, 0.015),
          new Case("two lines, Lomax 3", LOMAX, 2000, FOREVER, RUIN, 0.025),
          new Case("two lines, Lomax 1.5", WILD_LOMAX, 30, FOREVER, RUIN, 0.04));

  private record Case(
      String name, String book, double capital, Object horizon, String quantity, double precision) {
    String request(String type, String settings) {
      return Draw.json(
              "{'model': 'multiline', 'parameters': %s, %s, 'calculation': {'type': '%s', 'capital': %s, 'horizon': %s}}",
              book, settings, type, capital, horizon)
          .replace('\'', '"');
    }

    /** The book whose ruin by a claim is asked for has no diffusion, so that is its ψ. */
    double truth() {
      String same = quantity.equals("ruinByClaim") ? RUIN : quantity;
      return Estimates.only(ENGINE.run(request(type(same), "'method': 'exact'")), same).value();
    }

    static String type(String quantity) {
      return quantity.endsWith("Probability") ? "ruin-probability" : "ruin-profile";
    }

    String measure(int seeds) {

      String request =
          request(type(quantity), "'simulation': {'relativeError': " + precision + "}");
      double truth = truth();
      Coverage coverage = Coverage.of(ENGINE, request, quantity, truth, seeds);
      return String.format(
          Locale.ROOT,
          "| `%s` | %s | %.0f | %s | %s %.3g | %.1f%% | %.1f%% |",
          coverage.method(),
          name,
          capital,
          horizon.equals(FOREVER) ? "∞" : horizon,
          quantity.equals(RUIN) ? "ψ" : quantity,
          truth,
          100 * precision,
          100 * coverage.share());
    }
  }

  private MultilineCoverage() {}

  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    List<String> rows = Stream.of(arguments).skip(1).toList();
    System.out.println("| Estimator | Book | Capital | Horizon | Exact | Asked | Covered |");
    System.out.println("|---|---|---|---|---|---|---|");
    for (int row = 1; row <= CASES.size(); row++) {
      if (rows.isEmpty() || rows.contains(Integer.toString(row))) {
        System.out.println(CASES.get(row - 1).measure(seeds));
      }
    }
  }

  private static String twoLines(String motorClaim) {
    return """
        {'volatility': 3, 'lines': [
          {'name': 'motor', 'policyRate': 10, 'claimProbability': 0.1, 'claim': %s,
           'premium': {'type': 'exponential', 'mean': 1}},
          {'name': 'property', 'policyRate': 5, 'claimProbability': 0.2,
           'claim': {'type': 'exponential', 'mean': 7}, 'premium': {'type': 'constant', 'value': 2}}]}"""
        .formatted(motorClaim);
  }

  private static String classical(String claim, double premiumRate) {
    return "{'premiumRate': %s, 'lines': [{'name': 'all', 'policyRate': 1, 'claim': %s}]}"
        .formatted(premiumRate, claim);
  }
}
