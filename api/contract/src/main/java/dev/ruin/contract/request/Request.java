package dev.ruin.contract.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.model.ModelDescription;
import java.util.Collection;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;

/** A request that is sound in all but its parameters, which only its model can judge. */
public record Request(
    String model,
    Scenarios scenarios,
    Calculation calculation,
    Method method,
    SimulationSettings simulation,
    OptionalDouble tolerance,
    Map<String, String> labels,
    Limits limits) {

  /**
   * Checks a request against the known models and the limits.
   *
   * @throws dev.ruin.contract.result.Refusal with each bad field
   */
  public static Request read(JsonNode json, Collection<ModelDescription> models, Limits limits) {
    return RequestReader.read(json, models, limits);
  }

  /** A checked request as it is stored: with a seed of its own if it may be simulated. */
  public static JsonNode seeded(JsonNode json) {
    if (json.path("simulation").hasNonNull("seed")
        || "exact".equals(json.path("method").asText())) {
      return json;
    }
    ObjectNode copy = json.deepCopy();
    // Below 2^53, which every JSON reader holds exactly.
    copy.withObjectProperty("simulation")
        .put("seed", ThreadLocalRandom.current().nextLong(1L << 53));
    return copy;
  }
}
