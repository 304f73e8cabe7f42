package dev.ruin.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Outcome;
import dev.ruin.system.harness.Tools;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@code kubectl apply -k} would send for a folder of deploy/kubernetes. */
record Manifests(List<JsonNode> resources) {
  static Manifests render(String folder) {
    Path path = Checkout.ROOT.resolve("deploy/kubernetes").resolve(folder);
    Outcome rendered = Command.of(Tools.require("kubectl"), "kustomize", path).run();
    assertThat(rendered.err()).isEmpty();
    return new Manifests(Yaml.documents(rendered.out()));
  }

  List<JsonNode> all(String kind) {
    return resources.stream()
        .filter(resource -> resource.path("kind").asText().equals(kind))
        .toList();
  }

  JsonNode one(String kind, String name) {
    return all(kind).stream()
        .filter(resource -> resource.at("/metadata/name").asText().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + kind + " is named " + name));
  }

  static JsonNode container(JsonNode deployment) {
    return deployment.at("/spec/template/spec/containers/0");
  }

  /** The settings that a Deployment takes from ConfigMaps. */
  Map<String, String> settings(JsonNode deployment) {
    Map<String, String> settings = new HashMap<>();
    for (JsonNode source : container(deployment).path("envFrom")) {
      settings.putAll(
          Yaml.map(one("ConfigMap", source.at("/configMapRef/name").asText()).path("data")));
    }
    return settings;
  }
}
