package dev.ruin.contract.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * A model as {@code GET /v1/models} shows it.
 *
 * @param schema the JSON Schema of a whole request; the model's own part is {@code
 *     properties.parameters}
 * @param examples whole requests, each with its title in {@code labels.title}
 */
public record ModelDescription(
    String name,
    String title,
    String summary,
    List<CalculationType> calculations,
    JsonNode schema,
    List<JsonNode> examples) {
  public ModelDescription {
    calculations = List.copyOf(calculations);
    examples = List.copyOf(examples);
  }
}
