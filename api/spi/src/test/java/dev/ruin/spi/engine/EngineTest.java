package dev.ruin.spi.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
  private static final Engine ENGINE = new Engine(new ClassicalModel());

  private static Result run(String parameters, String calculation, String rest) {
    return ENGINE.run(
        "{'model': 'classical', 'parameters': {%s}, 'calculation': {%s}%s}"
            .formatted(parameters, calculation, rest.isEmpty() ? "" : ", " + rest)
            .replace('\'', '"'));
  }

  private static Estimate first(Result result, String quantity) {
    return result.estimates().stream()
        .filter(e -> e.quantity().equals(quantity))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static void assertHolds(Estimate estimate, double truth, double tolerance) {
    assertThat(truth).isBetween(estimate.lower(), estimate.upper());
    assertThat(estimate.value()).isCloseTo(truth, within(tolerance * truth));
    assertThat(estimate.upper() - estimate.lower()).isLessThanOrEqualTo(2.02 * tolerance * truth);
  }

  private static double coverage(String calculation, String quantity, double truth) {
    return IntStream.rangeClosed(1, 60)
        .mapToObj(
            seed ->
                "'method': 'simulation', 'simulation': {'relativeError': 0.05, 'seed': %d}"
                    .formatted(seed))
        .map(settings -> first(run("'premium': 1.25", calculation, settings), quantity))
        .mapToInt(
            e ->
                e.lower() <= truth
                        && truth <= e.upper()
                        && e.upper() - e.lower() <= 0.1001 * e.value()
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.005, 1e-4", "1e-6, 1e-40, 1e-6", "1e12, 0.7, 1e-4", "1, 0.005, 1e-10"})
  void requiredCapitalInvertsRuin(double mean, double target, double tolerance) {
    Result result =
        run(
            "'mean': %s, 'premium': %s".formatted(mean, 1.25 * mean),
            "'type': 'required-capital', 'target': " + target,
            "'tolerance': " + tolerance);
    assertHolds(first(result, "requiredCapital"), 5 * mean * Math.log(0.8 / target), tolerance);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aThousandTargetsAreFoundTogether() {
    Result result =
        run(
            "'premium': 1.25",
            "'type': 'required-capital', 'target': {'from': 0.0005, 'to': 0.5, 'step': 0.0005}",
            "");
    assertThat(result.estimates())
        .hasSize(1000)
        .allSatisfy(
            e -> assertHolds(e, 5 * Math.log(0.8 / e.at().get("target").orElseThrow()), 1e-4));
  }

  @Test
  void aTargetThatIsMetAlreadyNeedsNothing() {
    assertThat(
            first(
                    run("'premium': 1.25", "'type': 'required-capital', 'target': 0.9", ""),
                    "requiredCapital")
                .upper())
        .isZero();
    assertThat(
            first(
                    run(
                        "'premium': 1.25",
                        "'type': 'required-premium', 'target': 0.9, 'capital': 1, 'horizon': 1",
                        ""),
                    "requiredPremium")
                .upper())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 1.25, 10", "1e9, 1.001, 500", "1e-6, 40, 0"})
  void requiredPremiumInvertsRuin(double mean, double premium, double capital) {
    double target = Math.exp(-(1 - 1 / premium) * capital) / premium;
    Result result =
        run(
            "'mean': %s, 'premium': 0".formatted(mean),
            "'type': 'required-premium', 'target': %s, 'capital': %s"
                .formatted(target, capital * mean),
            "");
    assertHolds(first(result, "requiredPremium"), premium * mean, 1e-4);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void withoutNetProfitRuinIsCertainAndNoCapitalIsEnough() {
    for (String method : List.of("'method': 'exact'", "'method': 'simulation'")) {
      Result ruin = run("'premium': 1", "'type': 'ruin-probability', 'capital': 50", method);
      assertThat(first(ruin, "ruinProbability").lower()).isEqualTo(1);
      assertThat(codes(ruin)).containsExactly(Warning.NO_NET_PROFIT);
    }
    Result capital = run("'premium': 1", "'type': 'required-capital', 'target': 0.005", "");
    assertThat(capital.estimates()).isEmpty();
    assertThat(codes(capital)).containsExactly(Warning.NO_NET_PROFIT, Warning.TARGET_UNREACHABLE);
    assertThat(
            run("'premium': 1", "'type': 'adjustment-coefficient', 'capital': 1", "").estimates())
        .extracting(Estimate::quantity)
        .containsExactly("safetyLoading", "premium");
  }

  @Test
  void pastTheCostLimitAutoSimulatesAndExactSaysWhatFits() {
    String calculation =
        "'type': 'ruin-probability', 'capital': 1, 'horizon': [0, 1000, 'infinite']";
    assertThat(run("'premium': 1.25", calculation, "").estimates())
        .filteredOn(e -> e.quantity().equals("ruinProbability"))
        .extracting(Estimate::method)
        .containsExactly("closed-form", "coin", "formula");
    assertThatThrownBy(() -> run("'premium': 1.25", calculation, "'method': 'exact'"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("the limit is 30 s")
        .hasMessageContaining("a horizon up to 16 would fit");
  }

  @Test
  void aSearchThatOutgrowsItsPriceIsSimulatedOrRefused() {
    String parameters = "'premium': 1.25, 'fault': 'underpriced'";
    String calculation = "'type': 'required-capital', 'target': 0.1";
    assertThat(first(run(parameters, calculation, ""), "requiredCapital").method())
        .isEqualTo("coin");
    assertThatThrownBy(() -> run(parameters, calculation, "'method': 'exact'"))
        .hasMessageContaining("limit");
  }

  @Test
  void aRoughCurveWidensTheBracketAndWarns() {
    Result result =
        run("'premium': 1.25, 'fault': 'rough'", "'type': 'required-capital', 'target': 0.1", "");
    assertHolds(first(result, "requiredCapital"), 5 * Math.log(8), 0.1);
    assertThat(codes(result)).containsExactly(Warning.PRECISION_NOT_REACHED);
  }

  @Test
  void aMisbehavingModelGivesNoNumber() {
    String calculation = "'type': 'ruin-probability', 'capital': 1";
    assertThatThrownBy(() -> run("'premium': 2, 'fault': 'nan'", calculation, ""))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(
            () -> run("'premium': 2, 'fault': 'skips'", calculation, "'method': 'simulation'"))
        .hasMessageContaining("each point");
  }

  @Test
  void aBadScenarioIsNamed() {
    assertThatThrownBy(
            () ->
                run(
                    "'premium': 2",
                    "'type': 'adjustment-coefficient'",
                    "'sweep': {'mean': [1, -3]}"))
        .hasMessageContainingAll("mean=-3", "parameters.mean", "above 0");
  }

  @Test
  void simulatedCapitalAndPremiumAreCovered() {
    assertThat(
            coverage(
                "'type': 'required-capital', 'target': 0.05", "requiredCapital", 5 * Math.log(16)))
        .isGreaterThan(0.86);
    assertThat(
            coverage(
                "'type': 'required-premium', 'capital': 0, 'target': 0.5", "requiredPremium", 2))
        .isGreaterThan(0.86);
  }

  /** Given n claims the total is gamma(n), so P(S > 8) and E(S − 8)₊ are Poisson mixtures. */
  @Test
  void simulatedTailsAreCovered() {
    double beyond = 0;
    double excess = 0;
    double poisson = Math.exp(-3);
    for (int n = 1; n < 60; n++) {
      poisson *= 3.0 / n;
      beyond += poisson * Gamma.regularizedGammaQ(n, 8);
      excess +=
          poisson * (n * Gamma.regularizedGammaQ(n + 1, 8) - 8 * Gamma.regularizedGammaQ(n, 8));
    }
    String calculation = "'type': 'aggregate-claims', 'horizon': 3, 'level': " + (1 - beyond);
    Result result =
        run(
            "'premium': 1",
            calculation,
            "'method': 'simulation', 'simulation': {'seed': 1, 'relativeError': 0.003}");
    Map.of("mean", 3.0, "variance", 6.0, "valueAtRisk", 8.0, "tailValueAtRisk", 8 + excess / beyond)
        .forEach(
            (quantity, truth) -> {
              Estimate estimate = first(result, quantity);
              assertThat(estimate.upper() - estimate.lower())
                  .isLessThanOrEqualTo(0.006 * estimate.value());
              assertThat(estimate.value())
                  .as(quantity)
                  .isCloseTo(truth, within(estimate.upper() - estimate.lower()));
            });
  }

  @Test
  void fixedPathsAreRunExactly() {
    Result result =
        run(
            "'premium': 1.25",
            "'type': 'ruin-probability', 'capital': [0, 5]",
            "'method': 'simulation', 'simulation': {'paths': 12345}");
    assertThat(result.estimates()).hasSize(4).allMatch(e -> e.paths() == 12345);
  }

  @Test
  void tooManySamplePathsAreRefused() {
    assertThatThrownBy(
            () ->
                run(
                    "'premium': 2",
                    "'type': 'sample-paths', 'capital': 1, 'horizon': 1",
                    "'simulation': {'paths': 1e6}"))
        .hasMessageContaining("limit is 40000");
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () ->
                  run(
                      "'premium': 2",
                      "'type': 'ruin-probability', 'capital': 1",
                      "'method': 'simulation'"))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
