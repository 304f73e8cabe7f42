package dev.ruin.system.deployment;

import static dev.ruin.system.harness.Waits.await;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.Ports;
import dev.ruin.system.deployment.Rehearsal.Container;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.LocalIssuer;
import dev.ruin.system.harness.Requests;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** The production overlay's gateway and one of its models, on three secured brokers, with OIDC. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(OrderAnnotation.class)
class ProductionIT {
  private static final String MODEL = "ruin-model-" + Requests.MODEL;

  private final Rehearsal rehearsal = new Rehearsal();
  private final LocalIssuer issuer = new LocalIssuer();
  private Manifests manifests;
  private SecuredKafka kafka;
  private Container worker;
  private Container gateway;
  private Api api;

  @BeforeAll
  void deploy() throws Exception {
    manifests = Manifests.render("overlays/production");
    kafka = new SecuredKafka(manifests, rehearsal);
    worker = startPod(MODEL);
    gateway = awaitProbes("ruin-gateway", startPod("ruin-gateway"));
    awaitProbes(MODEL, worker);
    api = new Api(gateway.url()).with("Authorization", "Bearer " + issuer.token("a"));
    await("the model").until(() -> api.get("/v1/models/" + Requests.MODEL).statusCode() == 200);
  }

  @AfterAll
  void remove() {
    rehearsal.close();
    issuer.close();
  }

  @Test
  @Order(1)
  void itsCommandsAndEnvironmentRunAJob() throws Exception {
    assertThat(manifests.one("Deployment", "ruin-gateway").at("/spec/replicas").asInt())
        .isEqualTo(2);
    assertThat(new Api(gateway.url()).post("/v1/jobs", Requests.quick()).statusCode())
        .isEqualTo(401);
    JsonNode result = api.result(api.submit(Requests.quick()));
    assertThat(Api.json(api.post("/v1/calculations", Requests.quick()).body()).path("result"))
        .as("over gRPC, at the pod's address")
        .isEqualTo(result);
    try (Admin admin = kafka.admin()) {
      assertThat(admin.describeTopics(admin.listTopics().names().get()).allTopicNames().get())
          .isNotEmpty()
          .allSatisfy(
              (name, topic) ->
                  assertThat(topic.partitions().get(0).replicas()).as(name).hasSize(3));
    }
    assertThat(gateway.running().out().lines()).isNotEmpty().allMatch(l -> Api.json(l).isObject());
  }

  @Test
  @Order(2)
  void oneLongJobWakesAModelAndScalesItUpAndTheSignalReturnsToZero() throws Exception {
    try (Admin keda = kafka.admin()) {
      await("no demand").until(() -> replicasWanted(keda) == 0);
      worker.running().signal("TERM").await();

      String id = api.submit(Requests.endless());
      await("demand for a first worker").until(() -> replicasWanted(keda) >= 1);
      worker = startPod(MODEL);
      await("demand for more").until(() -> replicasWanted(keda) >= 3);
      // The demand lasts while the first worker does its best.
      long sequence = api.job(id).at("/progress/sequence").asLong();
      await("progress").until(() -> api.job(id).at("/progress/sequence").asLong() > sequence + 8);
      assertThat(replicasWanted(keda)).isGreaterThanOrEqualTo(3);

      api.post("/v1/jobs/" + id + "/cancel", "");
      await("no demand again").until(() -> replicasWanted(keda) == 0);
    }
  }

  /**
   * As KEDA's Kafka scaler and the autoscaler compute it: the most, over the triggers, of lag over
   * threshold. Under the policy "earliest", a partition with no committed offset counts whole.
   */
  private long replicasWanted(Admin keda) throws ExecutionException, InterruptedException {
    long replicas = 0;
    for (JsonNode trigger : manifests.one("ScaledObject", MODEL).at("/spec/triggers")) {
      JsonNode scaler = trigger.path("metadata");
      String name = scaler.path("topic").asText();
      TopicDescription topic = keda.describeTopics(List.of(name)).allTopicNames().get().get(name);
      var committed =
          keda.listConsumerGroupOffsets(scaler.path("consumerGroup").asText())
              .partitionsToOffsetAndMetadata()
              .get();
      Map<TopicPartition, OffsetSpec> ends =
          topic.partitions().stream()
              .collect(
                  toMap(p -> new TopicPartition(name, p.partition()), p -> OffsetSpec.latest()));
      long lag = 0;
      for (var end : keda.listOffsets(ends).all().get().entrySet()) {
        var done = committed.get(end.getKey());
        lag += end.getValue().offset() - (done == null ? 0 : done.offset());
      }
      if (lag > scaler.path("activationLagThreshold").asLong()) {
        replicas =
            Math.max(replicas, (long) Math.ceil(lag / scaler.path("lagThreshold").asDouble()));
      }
    }
    return replicas;
  }

  private Container startPod(String name) {
    JsonNode deployment = manifests.one("Deployment", name);
    JsonNode container = Manifests.container(deployment);
    assertThat(container.has("command") || container.has("args")).isFalse();
    Map<String, String> environment = manifests.settings(deployment);
    Map<String, String> elsewhere = new HashMap<>();
    elsewhere.put(environment.get("KAFKA_BOOTSTRAP_SERVERS"), kafka.bootstrap());
    elsewhere.put(environment.get("RUIN_OIDC_ISSUER"), issuer.url());
    for (JsonNode variable : container.path("env")) {
      environment.put(variable.path("name").asText(), valueOf(variable, container, environment));
    }
    List<String> writable = new ArrayList<>();
    for (JsonNode mount : container.path("volumeMounts")) {
      JsonNode volume =
          deployment
              .at("/spec/template/spec/volumes")
              .valueStream()
              .filter(v -> v.path("name").equals(mount.path("name")))
              .findFirst()
              .orElseThrow();
      String path = mount.path("mountPath").asText();
      if (volume.has("emptyDir")) {
        writable.add(path);
      } else {
        elsewhere.put(path, kafka.mounted(volume.at("/secret/secretName").asText()).toString());
      }
    }
    return rehearsal.start(
        Image.named(container.path("image").asText()), environment, writable, elsewhere);
  }

  /** What the kubelet makes of an entry of {@code env}. */
  private String valueOf(JsonNode variable, JsonNode container, Map<String, String> earlier) {
    JsonNode from = variable.path("valueFrom");
    if (from.has("secretKeyRef")) {
      return kafka.secret(
          from.at("/secretKeyRef/name").asText(), from.at("/secretKeyRef/key").asText());
    }
    if (from.at("/fieldRef/fieldPath").asText().equals("status.podIP")) {
      return Ports.LOOPBACK;
    }
    if (from.at("/resourceFieldRef/resource").asText().equals("requests.cpu")) {
      return container.at("/resources/requests/cpu").asText();
    }
    String value = variable.get("value").asText();
    for (Map.Entry<String, String> known : earlier.entrySet()) {
      value = value.replace("$(" + known.getKey() + ")", known.getValue());
    }
    return value;
  }

  private Container awaitProbes(String name, Container pod) {
    JsonNode container = Manifests.container(manifests.one("Deployment", name));
    for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
      pod.awaitProbe(container.at("/" + probe + "/httpGet/path").asText());
    }
    return pod;
  }
}
