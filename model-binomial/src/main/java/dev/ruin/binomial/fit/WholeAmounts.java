package dev.ruin.binomial.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.input.Json;
import dev.ruin.numerics.law.Law;

/** Puts a law on the positive whole numbers. */
final class WholeAmounts {
  private static final double NEGLIGIBLE = 1e-9;
  private static final double GREATEST = 1e9;
  private static final double GROWTH = 1.04;

  private WholeAmounts() {}

  /**
   * Each amount is shared between its two neighbours on a grid so that its mean stays. The grid has
   * every small number, and then steps of 4%. An amount below 1 becomes 1.
   */
  static JsonNode of(Law law) {
    double top = Math.min(GREATEST, Math.max(1, Math.ceil(law.inverseSurvival(NEGLIGIBLE))));
    ObjectNode json = Json.MAPPER.createObjectNode().put("type", "discrete");
    ArrayNode values = json.putArray("values");
    ArrayNode probabilities = json.putArray("probabilities");
    double from = 1;
    for (double value = 1; from > 0; ) {
      double next = Math.min(top, Math.max(value + 1, Math.floor(value * GROWTH)));
      double above = value == top ? 0 : Math.min(from, law.layerMean(value, next) / (next - value));
      if (from - above > 1e-12 * from) {
        values.add((long) value);
        probabilities.add(Figures.kept(from - above));
      }
      from = above;
      value = next;
    }
    return json;
  }
}
