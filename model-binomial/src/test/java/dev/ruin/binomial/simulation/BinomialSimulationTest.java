package dev.ruin.binomial.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.binomial.BinomialModel;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Coverage;
import dev.ruin.testkit.Estimates;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialSimulationTest {
  private static final Engine ENGINE = new Engine(new BinomialModel());
  private static final String EXACT = "method: \"exact\"";
  private static final String SIMULATED =
      "method: \"simulation\", simulation: {seed: 1, relativeError: 0.03}";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a curve         | probability | 0.3 | THREE | {from: 0, to: 90, step: 1} | "infinite"
          possible or not | probability | 0.3 | THREE | [0, 3, 4, 11, 12, 39] | [1, 3, 10]
          nearly certain  | probability | 0.8 | THREE | [0, 10, 12] | [60, 64]
          a claim each time | probability | 1 | THREE | [0, 30] | [3, 12]
          rare and large  | probability | 0.000005 | {type: "constant", value: 1000} | [2, 3] | [50, "infinite"]
          a profile       | profile | 0.3 | THREE | [0, 40] | [20, "infinite"]
          certain ruin    | profile | 0.6 | THREE | 10 | "infinite"
          R near the pole | profile | 0.0004 | {type: "geometric", mean: 5} | 100 | 300
          """)
  void everyEstimateAgreesWithTheExactOne(
      String name, String type, double probability, String claim, String capital, String horizon) {
    Result exact = ENGINE.run(request(type, probability, claim, capital, horizon, EXACT));
    Result simulated = ENGINE.run(request(type, probability, claim, capital, horizon, SIMULATED));
    assertThat(simulated.estimates()).hasSameSizeAs(exact.estimates());
    assertThat(Estimates.warningCodes(simulated)).doesNotContain("precision-not-reached");
    for (Estimate truth : exact.estimates()) {
      Estimate estimate =
          Estimates.all(simulated, truth.quantity()).stream()
              .filter(candidate -> candidate.at().equals(truth.at()))
              .findFirst()
              .orElseThrow();
      double width = estimate.upper() - estimate.lower() + truth.upper() - truth.lower();
      assertThat(estimate.value()).as(estimate.toString()).isCloseTo(truth.value(), within(width));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          importance-sampling          | ruinProbability     | 0.3 | 83 | "infinite" | 0.01
          survival-importance-sampling | survivalProbability | 0.7 | 10 | 100 | 0.1
          """)
  void intervalsCover(
      String method,
      String quantity,
      double probability,
      String capital,
      String horizon,
      double error) {
    Result exact =
        ENGINE.run(request("probability", probability, "THREE", capital, horizon, EXACT));
    String settings = "simulation: {relativeError: %s}".formatted(error);
    String request = request("probability", probability, "THREE", capital, horizon, settings);
    double truth = Estimates.only(exact, quantity).value();
    Coverage coverage = Coverage.of(ENGINE, request, quantity, truth, 100);
    assertThat(coverage.method()).isEqualTo(method);
    assertThat(coverage.isPlausible()).as(coverage.toString()).isTrue();
  }

  @Test
  void aSamplePathLivesThroughZeroAndEndsBelowIt() {
    String settings = "simulation: {seed: 1, paths: 1}";
    String request =
        request("probability", 1, "{type: \"constant\", value: 3}", "4", "9", settings);
    Result result = ENGINE.run(request.replace("ruin-probability", "sample-paths"));
    List<Double> surplus = Estimates.all(result, "surplus").stream().map(Estimate::value).toList();
    assertThat(surplus).containsExactly(4.0, 2.0, 0.0, -2.0);
  }

  /** The premium is 1, and field names need no quotes. */
  private static String request(
      String type, double probability, String claim, String capital, String horizon, String more) {
    return ("{model: \"binomial\", parameters: {claimProbability: %s, premium: 1, claim: %s},"
            + " calculation: {type: \"ruin-%s\", capital: %s, horizon: %s}, %s}")
        .formatted(probability, claim, type, capital, horizon, more)
        .replace("THREE", "{type: \"discrete\", values: [1, 2, 5], probabilities: [0.5, 0.3, 0.2]}")
        .replaceAll("(\\w+):", "\"$1\":");
  }
}
