package dev.ruin.contract.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTest {
  private static final ModelDescription MODEL =
      new ModelDescription(
          "classical",
          "",
          "",
          List.of(
              new CalculationType(
                  "ruin-probability",
                  "",
                  List.of("capital"),
                  List.of("horizon"),
                  List.of(CalculationType.Quantity.of("ruinProbability", "capital", "horizon")))),
          Json.MAPPER.createObjectNode(),
          List.of());

  private static JsonNode json(String calculation, String rest) {
    String text =
        "{'model': 'classical', 'parameters': {'rate': 1, 'lines': [{'mean': 2}]}, 'calculation': {'type': 'ruin-probability', %s}%s}"
            .formatted(calculation, rest.isEmpty() ? "" : ", " + rest);
    return Json.parse(text.replace('\'', '"'), Limits.DEFAULT);
  }

  private static Request read(String calculation, String rest) {
    return Request.read(json(calculation, rest), List.of(MODEL), Limits.DEFAULT);
  }

  private static Problem refusal(String calculation, String rest) {
    return catchThrowableOfType(Refusal.class, () -> read(calculation, rest)).problem();
  }

  @Test
  void aRangeHasBothEndsAndTheDecimalsThatOneWouldWrite() {
    assertThat(
            read("'capital': {'from': 0.1, 'to': 0.4, 'step': 0.1}", "")
                .calculation()
                .values("capital"))
        .containsExactly(0.1, 0.2, 0.3, 0.4);
    assertThat(
            read("'capital': {'from': 0, 'to': 10, 'step': 4}", "").calculation().values("capital"))
        .containsExactly(0, 4, 8, 10);
    assertThat(
            read("'capital': {'from': 0, 'to': 1e-12, 'step': 1}", "")
                .calculation()
                .values("capital"))
        .containsExactly(0, 1e-12);
    assertThat(
            read("'capital': {'from': 3, 'to': 3, 'step': 1}", "").calculation().values("capital"))
        .containsExactly(3);
  }

  @Test
  void coordinatesAreSortedAndTheHorizonIsInfiniteByDefault() {
    Calculation calculation = read("'capital': [5, 1, 5, -0.0]", "").calculation();
    assertThat(calculation.values("capital")).containsExactly(0, 1, 5);
    assertThat(calculation.values("horizon")).containsExactly(Double.POSITIVE_INFINITY);
  }

  @Test
  void everyCombinationOfASweepIsAScenario() {
    Scenarios scenarios =
        read(
                "'capital': 1",
                "'sweep': {'rate': [1, 2, 3], 'lines.0.mean': {'from': 1, 'to': 1.5, 'step': 0.5}}")
            .scenarios();
    assertThat(scenarios.count()).isEqualTo(6);
    assertThat(scenarios.parameters(3)).hasToString("{\"rate\":2,\"lines\":[{\"mean\":1.5}]}");
    assertThat(scenarios.label(4)).hasToString("{rate=3, lines.0.mean=1}");
  }

  @Test
  void listedScenariosChangeSeveralParametersAtOnce() {
    Scenarios scenarios =
        read("'capital': 1", "'scenarios': [{}, {'rate': 7, 'lines.0': {'mean': 8}}]").scenarios();
    assertThat(scenarios.parameters(1)).hasToString("{\"rate\":7,\"lines\":[{\"mean\":8}]}");
    assertThat(scenarios.parameters(0)).hasToString("{\"rate\":1,\"lines\":[{\"mean\":2}]}");
    assertThat(scenarios.label(1)).hasToString("{index=1}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'capital': -1 || calculation.capital | at least 0
          'capital': [1, '2'] || calculation.capital.1 | must be a number
          'capital': [] || calculation.capital | must be a number
          'capital': 1e999 || calculation.capital | must be a number
          'capital': 1, 'horizon': 'forever' || calculation.horizon | infinite
          'capital': 1, 'horizn': 2 || calculation.horizn | nearest is "horizon"
          'horizon': 1 || calculation.capital | is required
          'capital': {'from': 2, 'to': 1, 'step': 1} || calculation.capital.to | at least
          'capital': {'from': 0, 'to': 1e300, 'step': 1e-300} || calculation.capital | limit is 40000
          'capital': {'from': 1, 'to': 300, 'step': 1} | 'sweep': {'rate': {'from': 1, 'to': 200, 'step': 1}} | calculation | limit is 40000
          'capital': 1 | 'sweep': {'a': {'from': 1, 'to': 99, 'step': 1}, 'b': {'from': 1, 'to': 99, 'step': 1}} | sweep | limit is 2000
          'capital': 1 | 'sweep': {'lines.3.mean': [1]} | sweep.lines.3.mean | leads to nothing
          'capital': 1 | 'sweep': {'rate': []} | sweep.rate | one or more
          'capital': 1 | 'scenarios': [{}, {'lines.3.mean': 1}] | scenarios.1.lines.3.mean | leads to nothing
          'capital': 1 | 'method': 'exakt' | method | nearest is "exact"
          'capital': 1 | 'simulation': {'seed': 1.5} | simulation.seed | whole number
          'capital': 1 | 'simulation': {'paths': 1e13} | simulation.paths | limit
          'capital': 1 | 'simulation': {'paths': 5, 'relativeError': 0.1} | simulation.paths | either
          'capital': 1 | 'tolerance': 0 | tolerance | below 1
          'capital': 1 | 'labels': {'book': 3} | labels.book | text
          """)
  void aBadFieldIsNamed(String calculation, String rest, String path, String words) {
    Problem problem = refusal(calculation, rest == null ? "" : rest);
    assertThat(problem.status()).isEqualTo(422);
    assertThat(problem.errors())
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.path()).isEqualTo(path);
              assertThat(error.message()).contains(words);
            });
  }

  @Test
  void allErrorsComeAtOnce() {
    assertThat(refusal("'capital': -1", "'method': 3, 'colour': 'red'").errors())
        .extracting(Problem.FieldError::path)
        .containsExactlyInAnyOrder("calculation.capital", "method", "colour");
  }

  @Test
  void aSeedIsChosenOnlyWhereThereIsNone() {
    assertThat(Request.seeded(json("'capital': 1", "")).at("/simulation/seed").isIntegralNumber())
        .isTrue();
    JsonNode own = json("'capital': 1", "'simulation': {'seed': 9007199254740993}");
    assertThat(
            Request.read(Request.seeded(own), List.of(MODEL), Limits.DEFAULT).simulation().seed())
        .hasValue(9007199254740993L);
  }
}
