package dev.ruin.spi.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Refusal;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LawReaderTest {
  private static <T> T read(String json, Function<Fields, T> reader) {
    return Fields.read(
        Json.parse(json.replace('\'', '"'), Limits.DEFAULT), "claim", Limits.DEFAULT, reader);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {'type': 'exponential', 'rate': 4} | 0.25
          {'type': 'gamma', 'shape': 3, 'rate': 2} | 1.5
          {'type': 'gamma', 'shape': 3, 'scale': 2} | 6
          {'type': 'lognormal', 'meanlog': -2, 'sdlog': 2} | 1
          {'type': 'weibull', 'shape': 0.5, 'scale': 3} | 6
          {'type': 'lomax', 'shape': 3, 'scale': 4} | 2
          {'type': 'pareto1', 'shape': 3, 'min': 4} | 6
          {'type': 'uniform', 'min': 0, 'max': 4, 'deductible': 1, 'limit': 2} | 1
          {'type': 'geometric', 'mean': 2, 'limit': 2} | 1.5
          {'type': 'discrete', 'values': [4, 1], 'probabilities': [0.25, 0.75]} | 1.75
          {'type': 'phase-type', 'initial': [0.5, 0], 'rates': [[-2, 2], [0, -1]]} | 0.75
          """)
  void readsEachParameterAsDocumented(String json, double mean) {
    assertThat(read(json, LawReader::read).mean()).isCloseTo(mean, withinPercentage(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {'type': 'pareto', 'shape': 2} | claim.type: "pareto" names two laws: write "lomax"
          {'type': 'lognorm'} | the nearest is "lognormal"
          {'type': 'exponential', 'mean': 2, 'rate': 2} | claim.rate: give exactly one
          {'type': 'exponential', 'mean': 2, 'limt': 2} | the nearest is "limit"
          {'type': 'constant', 'value': 2, 'limit': 0} | claim.limit: must be a number above 0
          {'type': 'uniform', 'min': 2, 'max': 1} | claim.max: must be above min
          {'type': 'empirical', 'values': [1, -2]} | claim.values.1: must be a number
          {'type': 'discrete', 'values': [1, 2], 'probabilities': [0.1, 0.2]} | up to 1, not 0.3
          {'type': 'discrete', 'values': [1, 2], 'probabilities': [1]} | each of the 2 values
          {'type': 'mixture', 'weights': [1], 'components': [7]} | claim.components.0: must be an
          {'type': 'phase-type', 'initial': [1, 0], 'rates': [[-1, 2], [0, -1]]} | claim.rates.0:
          {'type': 'phase-type', 'initial': [1, 0], 'rates': [[-1, 0], [0, 1]]} | claim.rates.1.1:
          {'type': 'phase-type', 'initial': [1, 0], 'rates': [[-1, 1], [1, -1]]} | must lead from
          """)
  void refusesByField(String json, String message) {
    assertThatThrownBy(() -> read(json, LawReader::read))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @Test
  void mixturesNestOnlySoDeep() {
    String opening = "{'type': 'mixture', 'weights': [1], 'components': [";
    String leaf = "{'type': 'constant', 'value': 3}";
    assertThat(read(opening.repeat(5) + leaf + "]}".repeat(5), LawReader::read).mean())
        .isEqualTo(3);
    assertThatThrownBy(() -> read(opening.repeat(6) + leaf + "]}".repeat(6), LawReader::read))
        .hasMessageContaining("limit");
  }

  @Test
  void everyDefaultOfTheSchemaIsALaw() throws IOException {
    try (InputStream file = LawReader.class.getResourceAsStream("definitions.json")) {
      JsonNode kinds = Json.MAPPER.readTree(file).path("law").path("oneOf");
      assertThat(kinds).hasSize(13);
      for (JsonNode kind : kinds) {
        ObjectNode law = Json.MAPPER.createObjectNode();
        for (var field : kind.path("properties").properties()) {
          JsonNode schema = field.getValue();
          law.set(
              field.getKey(), schema.has("const") ? schema.get("const") : schema.get("default"));
        }
        assertThat(read(law.toString(), LawReader::read).mean()).as("%s", law).isBetween(0.5, 3.0);
      }
    }
  }

  @Test
  void aTreatySplitsAClaimAndPricesTheRest() {
    Law claim = Laws.lomax(2, 1);
    Reinsurance quota =
        read(
            "{'reinsurance': {'type': 'quota-share', 'retained': 0.75, 'loading': 0.2}}",
            Reinsurance::read);
    Reinsurance excess =
        read(
            "{'reinsurance': {'type': 'excess-of-loss', 'retention': 3, 'loading': 0.2}}",
            Reinsurance::read);
    for (Reinsurance treaty : new Reinsurance[] {quota, excess}) {
      assertThat(treaty.retained(claim).mean()).isCloseTo(0.75, withinPercentage(1e-12));
      assertThat(treaty.price(claim)).isCloseTo(0.3, withinPercentage(1e-12));
      assertThat(treaty.price(Laws.lomax(1, 1))).isInfinite();
    }
    assertThat(read("{}", Reinsurance::read).price(Laws.lomax(1, 1))).isZero();
  }
}
