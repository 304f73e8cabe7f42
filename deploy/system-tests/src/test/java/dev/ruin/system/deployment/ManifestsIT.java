package dev.ruin.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.system.harness.TestPlatform;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsIT {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /**
   * Writes what a type declares, without the deprecated fields and the unknown ones that it has put
   * aside.
   */
  private static final ObjectMapper DECLARED_FIELDS =
      new ObjectMapper()
          .setAnnotationIntrospector(
              new JacksonAnnotationIntrospector() {
                @Override
                public boolean hasIgnoreMarker(AnnotatedMember member) {
                  return member.getName().matches("(getA|a)dditionalProperties")
                      || member.hasAnnotation(Deprecated.class)
                      || super.hasIgnoreMarker(member);
                }

                @Override
                public Boolean hasAnyGetter(Annotated member) {
                  return false;
                }
              });

  private static final Map<String, Class<?>> TYPES =
      Map.ofEntries(
          Map.entry("v1 Namespace", Namespace.class),
          Map.entry("v1 ConfigMap", ConfigMap.class),
          Map.entry("v1 Service", Service.class),
          Map.entry("apps/v1 Deployment", Deployment.class),
          Map.entry("policy/v1 PodDisruptionBudget", PodDisruptionBudget.class),
          Map.entry("networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class),
          Map.entry("kafka.strimzi.io/v1 Kafka", Kafka.class),
          Map.entry("kafka.strimzi.io/v1 KafkaNodePool", KafkaNodePool.class),
          Map.entry("kafka.strimzi.io/v1 KafkaUser", KafkaUser.class),
          Map.entry("keda.sh/v1alpha1 ScaledObject", KedaTypes.ScaledObject.class),
          Map.entry(
              "keda.sh/v1alpha1 TriggerAuthentication", KedaTypes.TriggerAuthentication.class));

  @ParameterizedTest
  @ValueSource(strings = {".", "overlays/external-kafka", "overlays/production"})
  void loadsStrictlyAndFitsTogether(String folder) {
    Manifests manifests = Manifests.render(folder);
    manifests.resources().forEach(ManifestsIT::loadStrictly);
    assertThat(manifests.all("Deployment")).hasSize(TestPlatform.INSTALLATION.models().size() + 1);
    manifests.all("Deployment").forEach(deployment -> assertRunsSafely(manifests, deployment));
    TestPlatform.INSTALLATION.models().keySet().forEach(model -> assertScaled(manifests, model));

    Map<String, String> gateway = manifests.settings(manifests.one("Deployment", "ruin-gateway"));
    assertThat(gateway)
        .containsKey(folder.equals(".") ? "RUIN_ALLOW_ANONYMOUS" : "RUIN_OIDC_ISSUER")
        .doesNotContainKey(folder.equals(".") ? "RUIN_OIDC_ISSUER" : "RUIN_ALLOW_ANONYMOUS");
    for (JsonNode kafka : manifests.all("Kafka")) {
      assertThat(gateway.get("KAFKA_BOOTSTRAP_SERVERS"))
          .isEqualTo(
              "%s-kafka-bootstrap.%s.svc:%s",
              kafka.at("/metadata/name").asText(),
              kafka.at("/metadata/namespace").asText(),
              kafka.at("/spec/kafka/listeners/0/port"));
    }
  }

  @Test
  void strictLoadingCatchesAMisspeltFieldAndAWrongType() {
    Manifests manifests = Manifests.render(".");
    Map.of(
            "Deployment", "/spec/template/spec/containers/0/startupProbe",
            "Kafka", "/spec/kafka/listeners/0",
            "KafkaNodePool", "/spec/storage/volumes/0",
            "ScaledObject", "/spec/triggers/0/metadata")
        .forEach(
            (kind, place) -> {
              JsonNode resource = manifests.all(kind).get(0).deepCopy();
              ((ObjectNode) resource.at(place)).put("misspelt", "1");
              assertThatThrownBy(() -> loadStrictly(resource)).hasMessageContaining("misspelt");
            });
    JsonNode scaled = manifests.all("ScaledObject").get(0);
    ((ObjectNode) scaled.at("/spec/triggers/0/metadata")).put("lagThreshold", 8);
    assertThatThrownBy(() -> loadStrictly(scaled)).hasMessageContaining("lagThreshold");
  }

  /** The generated types put unknown fields aside, and convert values; here both are faults. */
  private static void loadStrictly(JsonNode resource) {
    String type = resource.path("apiVersion").asText() + " " + resource.path("kind").asText();
    assertThat(TYPES).containsKey(type);
    Object loaded = MAPPER.convertValue(resource, TYPES.get(type));
    ObjectNode kept = DECLARED_FIELDS.valueToTree(loaded);
    // Strimzi's types serve two API versions, and write the older one.
    assertKept(resource, kept.set("apiVersion", resource.get("apiVersion")), type);
  }

  private static void assertKept(JsonNode given, JsonNode kept, String path) {
    if (given.isValueNode()) {
      assertThat(kept.toString()).as(path).isEqualTo(given.toString());
    }
    given.forEachEntry((name, value) -> assertKept(value, kept.path(name), path + "." + name));
    for (int i = 0; given.isArray() && i < given.size(); i++) {
      assertKept(given.get(i), kept.path(i), path + "." + i);
    }
  }

  private static void assertRunsSafely(Manifests manifests, JsonNode deployment) {
    String name = deployment.at("/metadata/name").asText();
    JsonNode pod = deployment.at("/spec/template/spec");
    JsonNode container = Manifests.container(deployment);
    assertThat(container.path("image").asText())
        .isEqualTo(name.replace("ruin-", "ruin/") + ":" + System.getProperty("ruin.version"));
    assertThat(Image.named(container.path("image").asText()).user())
        .startsWith(pod.at("/securityContext/runAsUser") + ":");
    assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean()).isTrue();
    assertThat(
            List.of(
                "/startupProbe", "/livenessProbe", "/readinessProbe", "/resources/requests/cpu"))
        .noneMatch(field -> container.at(field).isMissingNode());
    assertThat(pod.path("terminationGracePeriodSeconds").asInt()).isGreaterThanOrEqualTo(45);

    for (JsonNode selector :
        List.of(
            manifests.one("Service", name).at("/spec/selector"),
            manifests.one("PodDisruptionBudget", name).at("/spec/selector/matchLabels"),
            deployment.at("/spec/selector/matchLabels"))) {
      assertThat(manifests.all("Deployment"))
          .filteredOn(other -> selects(selector, other))
          .containsExactly(deployment);
    }
    assertThat(manifests.all("NetworkPolicy"))
        .filteredOn(policy -> selects(policy.at("/spec/podSelector/matchLabels"), deployment))
        .as("the common policy and that of its kind")
        .hasSize(2);
  }

  private static boolean selects(JsonNode selector, JsonNode deployment) {
    Map<String, String> labels = Yaml.map(deployment.at("/spec/template/metadata/labels"));
    return labels.entrySet().containsAll(Yaml.map(selector).entrySet());
  }

  private static void assertScaled(Manifests manifests, String model) {
    String name = "ruin-model-" + model;
    JsonNode deployment = manifests.one("Deployment", name);
    Map<String, String> settings = manifests.settings(deployment);
    KedaTypes.Scaling scaling =
        MAPPER.convertValue(
            manifests.one("ScaledObject", name).get("spec"), KedaTypes.Scaling.class);
    assertThat(deployment.path("spec").has("replicas")).as("KEDA owns the replicas").isFalse();
    assertThat(scaling.scaleTargetRef().name()).isEqualTo(name);
    assertThat(scaling.minReplicaCount()).isZero();
    assertThat(scaling.maxReplicaCount())
        .isLessThanOrEqualTo(Integer.parseInt(settings.get("RUIN_TOPICS_PARTITIONS")));
    assertThat(scaling.triggers()).hasSize(2);
    for (KedaTypes.Trigger trigger : scaling.triggers()) {
      KedaTypes.KafkaScaler scaler = trigger.metadata();
      assertThat(List.of(scaler.topic(), scaler.consumerGroup()))
          .containsOnly("ruin.work." + model + "." + trigger.name());
      assertThat(scaler.offsetResetPolicy()).isEqualTo("earliest");
      assertThat(settings).containsKey(scaler.bootstrapServersFromEnv());
      if (settings.containsKey("KAFKA_SASL_MECHANISM")) {
        JsonNode login = manifests.one("TriggerAuthentication", trigger.authenticationRef().name());
        assertThat(settings).containsKey(login.at("/spec/env/0/name").asText());
        assertThat(List.of(scaler.tls(), scaler.sasl())).containsExactly("enable", "scram_sha512");
      }
    }
  }
}
