package dev.ruin.multiline.simulation;

import static dev.ruin.multiline.simulation.Requests.ENGINE;
import static dev.ruin.multiline.simulation.Requests.FOREVER;
import static dev.ruin.multiline.simulation.Requests.GAMMA_LOGNORMAL;
import static dev.ruin.multiline.simulation.Requests.TWO_LINES;
import static dev.ruin.multiline.simulation.Requests.assertNear;
import static dev.ruin.multiline.simulation.Requests.at;
import static dev.ruin.multiline.simulation.Requests.book;
import static dev.ruin.multiline.simulation.Requests.classical;
import static dev.ruin.multiline.simulation.Requests.constant;
import static dev.ruin.multiline.simulation.Requests.exponential;
import static dev.ruin.multiline.simulation.Requests.line;
import static dev.ruin.multiline.simulation.Requests.lomax;
import static dev.ruin.multiline.simulation.Requests.request;
import static dev.ruin.multiline.simulation.Requests.ruin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ruin.contract.result.Estimate;
import dev.ruin.testkit.Coverage;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each estimator against values that were found without sampling. */
class EstimatorsTest {
  /**
   * A claim with each exponential premium makes the same random walk as steady income does, so
   * these books have the classical ψ, here from Pollaczek–Khinchine between lattice bounds.
   */
  private static final String LOMAX_POLICIES =
      book(0, 0, line(1, 1, lomax(3, 2), exponential(1.25)));

  private static final String LOMAX_2_POLICIES =
      book(0, 0, line(1, 1, lomax(2, 1), exponential(1.1)));
  private static final String LOGNORMAL =
      classical("{'type': 'lognormal', 'meanlog': -1.62, 'sdlog': 1.8}", 1.15);

  static Stream<Arguments> onePerEstimator() {
    return Stream.of(
        arguments("control-variates", TWO_LINES, 10, 5, 0.4541571739205),
        arguments("importance-sampling", TWO_LINES, 200, 2, 6.917526118977e-8),
        arguments("capped-importance-sampling", GAMMA_LOGNORMAL, 20, FOREVER, 0.238166522173),
        arguments("tilted-ladder", LOGNORMAL, 100, FOREVER, 0.2357254646341),
        arguments("conditional-ladder", classical(lomax(3, 2), 1.25), 2000, FOREVER, 4.058001e-6),
        arguments("conditional-policy-ladder", LOMAX_POLICIES, 2000, FOREVER, 4.058001e-6));
  }

  static Stream<Arguments> others() {
    return Stream.of(
        arguments("importance-sampling", TWO_LINES, 800, FOREVER, 1.291287833589e-12),
        arguments("importance-sampling", TWO_LINES, 3000, FOREVER, 5.589916435096e-45),
        arguments("capped-importance-sampling", GAMMA_LOGNORMAL, 100, FOREVER, 0.006273315077),
        arguments("conditional-policy-ladder", LOMAX_2_POLICIES, 1000, FOREVER, 0.01134433),
        arguments("tilted-ladder", classical(exponential(1), 1e5), 0, FOREVER, 1e-5),
        arguments(
            "tilted-ladder",
            classical(exponential(1), 1.001),
            1e4,
            FOREVER,
            Math.exp(-10 / 1.001) / 1.001));
  }

  @ParameterizedTest(name = "{0} at capital {2}")
  @MethodSource({"onePerEstimator", "others"})
  void agreesWithTheReference(
      String method, String book, double capital, Object horizon, double truth) {
    Estimate estimate = ruin(book, capital, horizon, 0.01).get(0);

    assertThat(estimate.method()).isEqualTo(method);
    assertNear(estimate, truth, 0.01);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("onePerEstimator")
  void intervalCoversTheTruth(
      String method, String book, double capital, Object horizon, double truth) {
    String request = request("ruin-probability", book, capital, horizon, "'relativeError': 0.05");

    Coverage coverage = Coverage.of(ENGINE, request, "ruinProbability", truth, 60);

    assertThat(coverage.method()).isEqualTo(method);
    assertThat(coverage.isPlausible()).as("%s", coverage).isTrue();
  }

  @Test
  void commonAndRareCapitalsEachGetTheirPrecision() {
    List<Estimate> found = ruin(TWO_LINES, "[1, 10, 100]", "[5, 'infinite']", 0.01);

    double[] byFive = {0.7382057586604, 0.4541571739205, 0.003325925799576};
    List<Estimate> finite = found.stream().filter(e -> at(e, "horizon") == 5).toList();
    for (int i = 0; i < byFive.length; i++) {
      assertNear(finite.get(i), byFive[i], 0.01);
    }
    assertNear(found.get(1), 0.7830143747946, 0.01);
  }

  @Test
  void largeBookTakesItsPoliciesInBulk() {
    String mixture =
        "{'type': 'mixture', 'weights': [0.95, 0.05], 'components': [%s, %s]}"
            .formatted(exponential(4000), exponential(120000));
    String book =
        book(
            2e5,
            0,
            line(1e5, 0.05, exponential(8000), constant(420)),
            line(4e4, 0.02, mixture, "{'type': 'gamma', 'shape': 4, 'rate': 0.0175}"));

    List<Estimate> found = ruin(book, "[1e6, 5e6]", FOREVER, 0.03);

    assertNear(found.get(0), 0.04797569293769, 0.03);
    assertNear(found.get(1), 8.49948380748e-7, 0.03);
  }

  /** A martingale that grows with the loss would owe its mean to claims that no path shows. */
  @Test
  void claimsTooRareToBeDrawnDoNotShiftTheEstimate() {
    String claim = "{'type': 'lognormal', 'meanlog': -1.6, 'sdlog': 1.8, 'limit': 1000}";
    String book =
        book(0, 0, line(1, 1, claim, "{'type': 'lognormal', 'meanlog': 0, 'sdlog': 0.36}"));

    Estimate alone = ruin(book, 4.5, 5, 0.02).get(0);
    Estimate counted = ruin(book, "{'from': 4.5, 'to': 4.7, 'step': 0.01}", 5, 0.005).get(0);

    assertThat(counted.method()).isEqualTo("monte-carlo");
    assertNear(alone, counted.value(), 0.02);
  }

  /** With an infinite mean and a huge capital, ruin is one claim above it: ψ → T·P(X > u). */
  @Test
  void infiniteMeanOverAFiniteHorizon() {
    Estimate estimate = ruin(classical(lomax(0.7, 1), 3), 1e15, 10, 0.01).get(0);

    assertNear(estimate, 10 * Math.pow(1e15, -0.7), 0.01);
  }

  /** Far out, ψ(u) → E(X − u)⁺ × claim rate / gain, whatever the premiums and the diffusion. */
  @Test
  void heavyTailReachesOneInATrillion() {
    String book =
        book(
            3,
            0,
            line(10, 0.1, lomax(3, 14), exponential(1)),
            line(5, 0.2, exponential(7), constant(2)));

    assertNear(ruin(book, 1e7, FOREVER, 0.01).get(0), 7 * Math.pow(14 / 1e7, 2) / 6, 0.01);
  }

  /**
   * Capitals between those at which a conditional estimator is computed are filled in at random.
   */
  @Test
  void denseCapitalsUnderConditioning() {
    String capitals = "{'from': 1800, 'to': 2190, 'step': 10}";
    for (String book : List.of(LOMAX_POLICIES, classical(lomax(3, 2), 1.25))) {
      Estimate between = ruin(book, capitals, FOREVER, 0.005).get(20);

      assertThat(between.method()).startsWith("conditional");
      assertNear(between, 4.058001e-6, 0.005);
    }
  }
}
