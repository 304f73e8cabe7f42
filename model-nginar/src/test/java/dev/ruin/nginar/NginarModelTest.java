package dev.ruin.nginar;

import static dev.ruin.testkit.Estimates.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Draw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NginarModelTest {
  private static final String CLAIM = "'claim': {'type': 'exponential', 'mean': 1}, ";
  private static final String EVER = "'type': 'ruin-probability', 'capital': ";

  private final Engine engine = new Engine(new NginarModel());

  /** The references are from the Markov chain of count and surplus, by Poisson duality. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'alpha': 0.25, 'loading': 0.2 | 10 | 0.2852761248699",
        "'alpha': 0.75, 'loading': 0.2 | 100 | 0.2297610124591",
        "'alpha': 0.25, 'loading': 0.2, 'initialMean': 12 | 30 | 0.2819807442653",
        "'alpha': 0.5, 'loading': 3 | 40 | 4.295016043254e-5",
        "'process': 'poisson-inar', 'alpha': 0, 'meanCount': 1, 'premium': 1.2 | 0 | 0.7582675088213"
      })
  void givesUltimateRuin(String parameters, double capital, double expected) {
    Result result = run(CLAIM + parameters, EVER + capital);
    Estimate ruin = only(result, "ruinProbability");
    assertThat(expected).isBetween(ruin.lower(), ruin.upper());
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void givesTheCountsOfAHighStart() {
    Result result =
        run(
            CLAIM + "'alpha': 0.5, 'loading': 0.2, 'initialMean': 3",
            "'type': 'claim-counts', 'horizon': 4, 'lag': 3, 'count': 0");
    assertThat(only(result, "countMean").value()).isCloseTo(1.25, within(1e-12));
    assertThat(only(result, "countAutocovariance").value()).isCloseTo(2.8125 / 8, within(1e-12));
    assertThat(only(result, "totalCountProbability").value()).isCloseTo(2.0 / 27, within(1e-12));
  }

  @Test
  void aQuotaShareAtTheInsurersLoadingScalesTheBook() {
    String treaty = "'reinsurance': {'type': 'quota-share', 'retained': 0.4, 'loading': 0.2}";
    Result result = run(CLAIM + "'alpha': 0.5, 'loading': 0.2, " + treaty, EVER + 4);
    assertThat(only(result, "ruinProbability").value()).isCloseTo(0.4622726499207, within(1e-7));
  }

  @Test
  void claimsThatDieOutDoNotMakeRuinCertain() {
    // One geometric count of mean 2: the total is exponential of mean 3 with probability 2/3.
    Result result = run(CLAIM + "'alpha': 0, 'loading': 0.2, 'initialMean': 2", EVER + 3);
    assertThat(only(result, "ruinProbability").value()).isCloseTo(2 / (3 * Math.E), within(1e-7));
    assertThat(only(run(CLAIM + "'alpha': 0, 'loading': 0.2", EVER + 0), "ruinProbability").upper())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'meanCount': 0.5, 'premium': 1 | parameters.meanCount",
        "'loading': 0.2 | parameters.loading",
        "'premium': 1, 'reinsurance': {'type': 'excess-of-loss', 'retention': 5, 'loading': 0} | parameters.reinsurance"
      })
  void refusesParametersThatDoNotFitTogether(String parameters, String path) {
    String infiniteMean = "'alpha': 0.5, 'claim': {'type': 'lomax', 'shape': 1, 'scale': 1}, ";
    assertThatThrownBy(() -> run(infiniteMean + parameters, EVER + 1))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith(path);
  }

  private Result run(String parameters, String calculation) {
    String request =
        "{'model': 'nginar', 'parameters': {"
            + parameters
            + "}, 'calculation': {"
            + calculation
            + "}}";
    return engine.run(Draw.json(request));
  }
}
