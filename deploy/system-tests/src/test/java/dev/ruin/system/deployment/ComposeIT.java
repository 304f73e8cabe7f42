package dev.ruin.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.Ports;
import dev.ruin.system.deployment.Rehearsal.Container;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Running;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComposeIT {
  private static final Path FILE = Checkout.ROOT.resolve("docker-compose.yml");

  /** Through SnakeYAML, since Jackson does not follow anchors. */
  private final JsonNode services =
      Yaml.MAPPER
          .valueToTree(new org.yaml.snakeyaml.Yaml().<Object>load(Checkout.read(FILE)))
          .path("services");

  private final List<String> models =
      TestPlatform.INSTALLATION.models().keySet().stream().map(name -> "model-" + name).toList();

  @Test
  void composeAcceptsTheFile() {
    assertThat(Command.of(Tools.require("docker-compose"), "-f", FILE, "config").run())
        .satisfies(outcome -> assertThat(outcome.status()).isZero())
        .satisfies(outcome -> assertThat(outcome.err()).isEmpty());
  }

  @Test
  void servicesAreConfinedAndModelsCanBeScaled() {
    services.forEachEntry(
        (name, service) -> {
          assertThat(service.path("read_only").asBoolean()).as(name).isTrue();
          assertThat(service.has("healthcheck") && service.has("mem_limit")).as(name).isTrue();
          assertThat(Yaml.strings(service.path("ports"))).allMatch(p -> p.startsWith("127.0.0.1:"));
          if (service.has("build")) {
            assertThat(image(service)).isEqualTo(Image.named(service.path("image").asText()));
            assertThat(service.path("image").asText()).endsWith(System.getProperty("ruin.version"));
            assertThat(image(service).user()).matches("[1-9]\\d*:\\d+");
            assertThat(image(service).entrypoint()).anyMatch(w -> w.contains("MaxRAMPercentage"));
          }
        });
    for (String model : models) {
      assertThat(services.get(model).fieldNames())
          .toIterable()
          .doesNotContain("ports", "container_name", "hostname", "volumes");
    }
    // The rehearsal listens on loopback, where the gateway would start without this.
    assertThat(services.at("/gateway/environment/RUIN_ALLOW_ANONYMOUS").asBoolean()).isTrue();
  }

  @Test
  void itsCommandsAndEnvironmentRunAJobOnEveryModel() {
    int port = Ports.free();
    Map<String, String> kafka = Map.of("kafka:9092", Ports.LOOPBACK + ":" + port);
    try (Rehearsal rehearsal = new Rehearsal()) {
      Running broker = startKafka(rehearsal, port);
      Rehearsal.awaitWhileAlive(broker, "Kafka", () -> Ports.answers(Ports.LOOPBACK, port));
      // The first model twice, as with --scale.
      List<String> scaled = Stream.concat(models.stream(), models.stream().limit(1)).toList();
      up(rehearsal, scaled, kafka);
      Api api = new Api(up(rehearsal, List.of("gateway"), kafka).get(0).url());

      JsonNode listed = Api.json(api.get("/v1/models").body()).path("models");
      assertThat(listed).hasSameSizeAs(models);
      for (JsonNode model : listed) {
        String request = coefficientOf(model);
        assertThat(Api.json(api.post("/v1/calculations", request).body()).path("result"))
            .as("over gRPC, at the address that the worker announced")
            .isEqualTo(api.result(api.submit(request)));
      }
    }
  }

  private static String coefficientOf(JsonNode model) {
    return """
           {"model": %s, "parameters": %s, "calculation": {"type": "adjustment-coefficient"}}
           """
        .formatted(model.path("name"), model.at("/examples/0/parameters"));
  }

  /** Starts services, and waits until their own health checks pass. */
  private List<Container> up(Rehearsal rehearsal, List<String> names, Map<String, String> kafka) {
    List<Container> started =
        names.stream()
            .map(services::get)
            .map(s -> rehearsal.start(image(s), Yaml.map(s.path("environment")), mounts(s), kafka))
            .toList();
    for (int i = 0; i < names.size(); i++) {
      List<String> test = Yaml.strings(services.get(names.get(i)).at("/healthcheck/test"));
      Container container = started.get(i);
      Command check = container.exec(test.subList(1, test.size()));
      Rehearsal.awaitWhileAlive(container.running(), names.get(i), () -> check.run().status() == 0);
      container.awaitProbe("/q/health/ready");
    }
    return started;
  }

  /** The image turns each {@code KAFKA_A_B} into the setting {@code a.b}. */
  private Running startKafka(Rehearsal rehearsal, int port) {
    JsonNode kafka = services.path("kafka");
    Map<String, String> places = new HashMap<>();
    places.put("kafka:9092", Ports.LOOPBACK + ":" + port);
    places.put("//:9092", "//" + Ports.LOOPBACK + ":" + port);
    places.put("localhost:9093", Ports.LOOPBACK + ":" + Ports.free());
    mounts(kafka).forEach(path -> places.put(path, Checkout.scratch("mount").toString()));
    Map<String, String> settings = new HashMap<>();
    Yaml.map(kafka.path("environment"))
        .forEach(
            (name, value) -> {
              if (name.startsWith("KAFKA_") && !name.endsWith("_OPTS")) {
                String key = name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT);
                settings.put(key.replace('_', '.'), Rehearsal.relocate(value, places));
              }
            });
    String volume = kafka.at("/volumes/0").asText().split(":", -1)[1];
    assertThat(settings).containsEntry("log.dirs", places.get(volume));
    return rehearsal.startKafka(kafka.at("/environment/CLUSTER_ID").asText(), settings);
  }

  private static Image image(JsonNode service) {
    return Image.of(service.at("/build/target").asText(), service.at("/build/args/MODEL").asText());
  }

  private static List<String> mounts(JsonNode service) {
    return Stream.concat(
            Yaml.strings(service.path("tmpfs")).stream().map(mount -> mount.split(":", -1)[0]),
            Yaml.strings(service.path("volumes")).stream().map(mount -> mount.split(":", -1)[1]))
        .toList();
  }
}
