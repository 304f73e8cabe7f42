package dev.ruin.nginar.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.nginar.NginarModel;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Coverage;
import dev.ruin.testkit.Estimates;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NginarSimulationTest {
  private static final Engine ENGINE = new Engine(new NginarModel());
  private static final String EXACT = "method: \"exact\", tolerance: 0.001";
  private static final String RUIN = "ruinProbability";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a trillionth     | importance-sampling         | alpha: 0.25, loading: 0.2, EXP | 269 | "infinite"
          short horizon    | mixture-importance-sampling | alpha: 0.5, loading: 0.2, EXP | 80 | 4
          branch point     | mixture-importance-sampling | alpha: 0.5, loading: 3, EXP | 170 | "infinite"
          innovation pole  | mixture-importance-sampling | alpha: 0.2, meanCount: 3, loading: 9, EXP | 60 | "infinite"
          first count pole | importance-sampling         | alpha: 0.5, initialMean: 20, loading: 0.5, EXP | 500 | "infinite"
          Poisson counts   | mixture-importance-sampling | alpha: 0.5, process: "poisson-inar", meanCount: 100, loading: 0.1, EXP | 400 | 20
          no net profit    | importance-sampling         | alpha: 0.25, loading: -0.1, EXP | 90 | 200
          sparse claims    | importance-sampling         | alpha: 0.002, loading: 0.5, EXP | 30 | "infinite"
          Lomax            | largest-claim-conditioning  | alpha: 0.5, loading: 0.2, LOMAX 3} | 1000 | 20
          Lomax for ever   | largest-claim-conditioning  | alpha: 0.25, loading: 2, LOMAX 2.5} | 300 | "infinite"
          infinite mean    | largest-claim-conditioning  | alpha: 0.5, premium: 3, LOMAX 0.8} | 1e9 | 10
          high limit       | largest-claim-conditioning  | alpha: 0.5, loading: 0.2, LOMAX 3, limit: 5000} | 400 | 10
          few claims       | largest-claim-conditioning  | alpha: 0.0001, loading: 0.2, LOMAX 3} | 100 | 10
          common, heavy    | plain-simulation            | alpha: 0.5, loading: 0.2, LOMAX 3} | 3 | 10
          """)
  void agreesWithTheExactMethod(
      String name, String method, String parameters, String capital, String horizon) {
    String point = "capital: %s, horizon: %s".formatted(capital, horizon);
    Estimate simulated = Estimates.only(simulate(parameters, "ruin-probability", point), RUIN);
    assertThat(simulated.method()).isEqualTo(method);
    assertHolds(simulated, exact(parameters, point));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plain-simulation            | alpha: 0.5, loading: 0.2, LOMAX 3} | 3 | 10 | 0.05
          martingale-controls         | alpha: 0.5, loading: 0.2, EXP | 3 | 8 | 0.0049
          mixture-importance-sampling | alpha: 0.5, loading: 3, EXP | 60 | "infinite" | 0.15
          largest-claim-conditioning  | alpha: 0.5, loading: 0.2, LOMAX 3} | 300 | 10 | 0.05
          """)
  void intervalsCover(String method, String parameters, int capital, String horizon, double error) {
    String point = "capital: %s, horizon: %s".formatted(capital, horizon);
    String settings = "simulation: {relativeError: %s}".formatted(error);
    String request = request(parameters, "ruin-probability", point, settings);
    Coverage coverage = Coverage.of(ENGINE, request, RUIN, exact(parameters, point), 50);
    assertThat(coverage.method()).isEqualTo(method);
    assertThat(coverage.isPlausible()).as(coverage.toString()).isTrue();
  }

  @Test
  void commonAndRarePointsOfOneRequestAreEachPrecise() {
    String parameters = "alpha: 0.5, loading: 0.2, EXP";
    String grid = "capital: [0, 10, 11, 150, 400], horizon: [100, 110, \"infinite\"]";
    List<Estimate> simulated = Estimates.all(simulate(parameters, "ruin-probability", grid), RUIN);
    List<Estimate> exact =
        Estimates.all(ENGINE.run(request(parameters, "ruin-probability", grid, EXACT)), RUIN);
    assertThat(simulated).hasSize(15);
    for (Estimate truth : exact) {
      assertHolds(
          simulated.stream().filter(e -> e.at().equals(truth.at())).findFirst().orElseThrow(),
          truth.value());
    }
  }

  @Test
  void survivalIsPreciseWhereRuinIsNearlyCertain() {
    // Without capital or premium, only a path with no claim at all survives.
    Result result =
        simulate("alpha: 0.5, premium: 0, EXP", "ruin-probability", "capital: 0, horizon: 100");
    assertHolds(Estimates.only(result, "survivalProbability"), 0.5 * Math.pow(2.0 / 3, 99));
  }

  @Test
  void aSurplusOfZeroIsAliveAlsoInDecimals() {
    // 0.1 + 0.1 + 0.1 is above 0.3 in binary. Ruin takes four claims, and P(X ≥ 4) = 1/16.
    String tenths = "alpha: 0.5, premium: 0.1, claim: {type: \"constant\", value: 0.1}";
    Result result = simulate(tenths, "ruin-probability", "capital: 0.2, horizon: 1");
    assertHolds(Estimates.only(result, RUIN), 1.0 / 16);
  }

  @Test
  void aNegativePremiumRuinsBetweenClaims() {
    // The net premium is 0.05 − 2 × 0.25 × 0.5 = −0.2, so that 2 lasts ten periods at best.
    String ceded =
        "alpha: 0.2, premium: 0.05, EXP,"
            + " reinsurance: {type: \"quota-share\", retained: 0.5, loading: 1}";
    Result ten = simulate(ceded, "ruin-probability", "capital: 2, horizon: 10");
    assertHolds(Estimates.only(ten, "survivalProbability"), 0.8 * Math.pow(1 / 1.2, 9));
    Result profile = simulate(ceded, "ruin-profile", "capital: 2, horizon: \"infinite\"");
    assertThat(Estimates.only(profile, "meanRuinTime").value()).isBetween(2 / 0.325, 11.0);
  }

  @Test
  void withoutNetProfitTimeAndDeficitObeyWaldsIdentity() {
    // Independent periods lose 0.5 each on average, so 0.5 · E τ = u + E deficit.
    String losing = "alpha: 0, process: \"poisson-inar\", meanCount: 4, premium: 1.5, LOMAX 5}";
    Result result = simulate(losing, "ruin-profile", "capital: 20, horizon: \"infinite\"");
    double deficit = Estimates.only(result, "meanDeficit").value();
    assertHolds(Estimates.only(result, "meanRuinTime"), (20 + deficit) / 0.5);
  }

  @Test
  void oneHeavyClaimLeavesItsMeanExcessAsDeficit() {
    // A count of 2 is a thousandth as likely as 1; a Lomax claim's mean excess is (2 + u) / 4.
    String sparse = "alpha: 0.001, premium: 0, LOMAX 5}";
    Result result = simulate(sparse, "ruin-profile", "capital: 398, horizon: 1");
    assertThat(Estimates.only(result, "meanDeficit").value()).isCloseTo(100, within(0.5));
  }

  @Test
  void whatHasNoHonestIntervalIsRefused() {
    String ever = "capital: 5, horizon: \"infinite\"";
    assertThatThrownBy(
            () -> simulate("alpha: 0.5, loading: 1, LOMAX 1.2}", "ruin-probability", ever))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("tail index");
    assertThatThrownBy(() -> simulate("alpha: 0.5, loading: 0, EXP", "ruin-profile", ever))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("finite");
  }

  private static void assertHolds(Estimate estimate, double truth) {
    double half = (estimate.upper() - estimate.lower()) / 2;
    assertThat(half).as(estimate.toString()).isLessThanOrEqualTo(0.0401 * estimate.value());
    assertThat(estimate.value()).as(estimate.toString()).isCloseTo(truth, within(2 * half));
  }

  private static double exact(String parameters, String point) {
    Result result = ENGINE.run(request(parameters, "ruin-probability", point, EXACT));
    return Estimates.only(result, RUIN).value();
  }

  private static Result simulate(String parameters, String type, String points) {
    String settings = "method: \"simulation\", simulation: {seed: 1, relativeError: 0.04}";
    return ENGINE.run(request(parameters, type, points, settings));
  }

  /** Field names need no quotes; EXP is a claim, and LOMAX opens one whose shape follows. */
  private static String request(String parameters, String type, String points, String settings) {
    return "{model: \"nginar\", parameters: {%s}, calculation: {type: \"%s\", %s}, %s}"
        .formatted(parameters, type, points, settings)
        .replace("EXP", "claim: {type: \"exponential\", mean: 1}")
        .replace("LOMAX", "claim: {type: \"lomax\", scale: 2, shape:")
        .replaceAll("(\\w+):", "\"$1\":");
  }
}
