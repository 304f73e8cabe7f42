package dev.ruin.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.ruin.contract.input.Json;
import dev.ruin.system.harness.Api;

/** Holds answers against the OpenAPI document that the gateway serves. */
record OpenApi(JsonNode document) {
  static OpenApi of(Api api) {
    return new OpenApi(Api.json(api.get("/q/openapi?format=json").body()));
  }

  /** Also fails for a field that the schema does not describe. */
  void check(String name, JsonNode value) {
    ObjectNode schema = Json.MAPPER.createObjectNode().put("$ref", "#/components/schemas/" + name);
    schema.set("components", document.path("components").deepCopy());
    for (JsonNode each : schema.at("/components/schemas")) {
      if (each.has("properties")) {
        ((ObjectNode) each).put("additionalProperties", false);
      }
    }
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(schema)
                .validate(value))
        .as(name)
        .isEmpty();
  }
}
