package dev.ruin.spi.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.spi.ModelInfo;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts a model's description together from its resources and the standard calculations. */
final class Descriptions {
  private Descriptions() {}

  static ModelDescription of(RiskModel model) {
    ModelInfo info = model.info();
    List<JsonNode> examples =
        info.examples().stream().<JsonNode>map(name -> resource(model.getClass(), name)).toList();
    List<CalculationType> calculations = new ArrayList<>(Calculations.STANDARD);
    if (!examples.isEmpty()) {
      // The first example shows which of the optional parts the model has.
      JsonNode parameters = examples.get(0).path("parameters");
      RiskProcess process = Fields.read(parameters, "parameters", Limits.DEFAULT, model::read);
      calculations.removeIf(
          calculation ->
              (calculation.type().equals("aggregate-claims") && process.totalClaims(1).isEmpty())
                  || (calculation.type().equals("sample-paths") && process.simulator().isEmpty()));
    }
    calculations.addAll(info.ownCalculations());
    return new ModelDescription(
        info.name(),
        info.title(),
        info.summary(),
        calculations,
        schema(model, calculations),
        examples);
  }

  private static JsonNode schema(RiskModel model, List<CalculationType> calculations) {
    ObjectNode schema = resource(Descriptions.class, "request.schema.json");
    ObjectNode definitions = schema.withObjectProperty("$defs");
    definitions.setAll(resource(Descriptions.class, "/dev/ruin/spi/law/definitions.json"));
    ObjectNode parameters = resource(model.getClass(), model.info().schema());
    if (parameters.remove("$defs") instanceof ObjectNode own) {
      definitions.setAll(own);
    }
    parameters.remove(List.of("$schema", "$id"));
    schema.put("title", model.info().title());
    schema.withObject("/properties/model").put("const", model.info().name());
    schema.withObject("/properties").set("parameters", parameters);
    ArrayNode choices = schema.withObject("/properties/calculation").putArray("oneOf");
    calculations.forEach(calculation -> describe(calculation, choices.addObject()));
    return schema;
  }

  private static void describe(CalculationType calculation, ObjectNode schema) {
    schema.put("title", calculation.type()).put("description", calculation.summary());
    schema.put("type", "object").put("additionalProperties", false);
    ArrayNode required = schema.putArray("required").add("type");
    calculation.required().forEach(required::add);
    ObjectNode properties = schema.putObject("properties");
    properties.putObject("type").put("const", calculation.type());
    Stream.concat(calculation.required().stream(), calculation.optional().stream())
        .forEach(
            name ->
                properties
                    .putObject(name)
                    .put(
                        "$ref", name.equals("horizon") ? "#/$defs/horizon" : "#/$defs/coordinate"));
  }

  private static ObjectNode resource(Class<?> owner, String name) {
    try (InputStream stream = owner.getResourceAsStream(name)) {
      if (stream == null) {
        throw new IllegalStateException(owner.getName() + " has no resource " + name);
      }
      return (ObjectNode) Json.parse(stream.readAllBytes(), Limits.DEFAULT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
