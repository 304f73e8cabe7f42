package dev.ruin.cli.display;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.ModelDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Models, for reading. */
public final class ModelReport {
  private static final int LONGEST_EXAMPLE = 1000;

  private ModelReport() {}

  public static List<String> list(JsonNode models) {
    Table table = new Table(List.of("model", "release", "workers", "title"));
    for (JsonNode model : models) {
      table.add(
          Stream.of("name", "release", "workers", "title")
              .map(field -> model.path(field).asText())
              .toList());
    }
    return models.isEmpty() ? List.of("No model has announced itself.") : table.lines();
  }

  public static List<String> of(JsonNode json) {
    ModelDescription model = Json.MAPPER.convertValue(json, ModelDescription.class);
    List<String> lines = new ArrayList<>();
    lines.addAll(List.of(model.name() + ": " + model.title(), model.summary(), ""));

    Table parameters = new Table(List.of("parameter", "meaning"));
    for (var field : model.schema().at("/properties/parameters/properties").properties()) {
      JsonNode schema = field.getValue();
      String meaning = schema.path("description").asText(schema.path("title").asText());
      parameters.add(List.of(field.getKey(), meaning));
    }
    lines.addAll(parameters.lines());
    lines.add("");

    Table calculations = new Table(List.of("calculation", "coordinates", "gives"));
    for (CalculationType type : model.calculations()) {
      List<String> coordinates = new ArrayList<>(type.required());
      type.optional().forEach(name -> coordinates.add("[" + name + "]"));
      calculations.add(List.of(type.type(), String.join(" ", coordinates), type.summary()));
    }
    lines.addAll(calculations.lines());

    model.examples().stream()
        .map(JsonNode::toString)
        .filter(example -> example.length() <= LONGEST_EXAMPLE)
        .findFirst()
        .ifPresent(example -> lines.addAll(List.of("", "An example request:", example)));
    return lines;
  }
}
