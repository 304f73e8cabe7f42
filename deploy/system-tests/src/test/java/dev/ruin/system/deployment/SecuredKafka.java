package dev.ruin.system.deployment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.Ports;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Running;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.SecurityUtils;

/**
 * Stands in for the Strimzi operator: real brokers with the count, settings, listener, user and
 * ACLs of the manifests.
 */
final class SecuredKafka {
  private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule";

  private record Node(int id, int clients, int internal, int controller) {}

  private final Path secrets = Checkout.scratch("secrets");
  private final String password = UUID.randomUUID().toString();
  private final List<Node> nodes;
  private final List<Running> brokers = new ArrayList<>();
  private final JsonNode user;

  SecuredKafka(Manifests manifests, Rehearsal rehearsal)
      throws ExecutionException, InterruptedException {
    JsonNode kafka = manifests.one("Kafka", "ruin").at("/spec/kafka");
    assertThat(kafka.at("/listeners/0/tls").asBoolean()).isTrue();
    assertThat(kafka.at("/listeners/0/authentication/type").asText()).isEqualTo("scram-sha-512");
    assertThat(kafka.at("/authorization/type").asText()).isEqualTo("simple");
    user = manifests.all("KafkaUser").get(0);
    nodes =
        IntStream.range(0, manifests.all("KafkaNodePool").get(0).at("/spec/replicas").asInt())
            .mapToObj(id -> new Node(id, Ports.free(), Ports.free(), Ports.free()))
            .toList();
    makeCertificate();
    String cluster = Uuid.randomUuid().toString();
    nodes.forEach(node -> brokers.add(rehearsal.startKafka(cluster, settings(node, kafka))));
    for (Node node : nodes) {
      Rehearsal.awaitWhileAlive(
          brokers.get(node.id()), "Kafka", () -> Ports.answers(Ports.LOOPBACK, node.internal()));
    }
    createUser();
  }

  String bootstrap() {
    return nodes.stream().map(node -> at(node.clients())).collect(joining(","));
  }

  List<Running> brokers() {
    return brokers;
  }

  /** The folder of a Secret that Strimzi makes, as a pod would mount it. */
  Path mounted(String secret) {
    assertThat(secret).isEqualTo("ruin-cluster-ca-cert");
    return secrets;
  }

  /** A value in a Secret that Strimzi makes. */
  String secret(String name, String key) {
    assertThat(List.of(name, key)).containsExactly(userName(), "sasl.jaas.config");
    return "%s required username=\"%s\" password=\"%s\";".formatted(SCRAM, userName(), password);
  }

  /** A client with the platform's own account, which KEDA also uses. */
  Admin admin() {
    return Admin.create(
        Map.of(
            "bootstrap.servers",
            bootstrap(),
            "security.protocol",
            "SASL_SSL",
            "sasl.mechanism",
            "SCRAM-SHA-512",
            "sasl.jaas.config",
            secret(userName(), "sasl.jaas.config"),
            "ssl.truststore.type",
            "PEM",
            "ssl.truststore.location",
            secrets.resolve("ca.crt").toString()));
  }

  private String userName() {
    return user.at("/metadata/name").asText();
  }

  private Map<String, String> settings(Node node, JsonNode kafka) {
    Map<String, String> settings = new HashMap<>(Yaml.map(kafka.path("config")));
    String listeners = "CLIENTS://" + at(node.clients()) + ",INTERNAL://" + at(node.internal());
    settings.putAll(
        Map.of(
            "node.id", String.valueOf(node.id()),
            "process.roles", "broker,controller",
            "log.dirs", Checkout.scratch("mount").toString(),
            "listeners", listeners + ",CONTROLLER://" + at(node.controller()),
            "listener.security.protocol.map",
                "CLIENTS:SASL_SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "inter.broker.listener.name", "INTERNAL",
            "controller.listener.names", "CONTROLLER",
            "controller.quorum.voters",
                nodes.stream().map(n -> n.id() + "@" + at(n.controller())).collect(joining(",")),
            // These two only shorten the test.
            "offsets.topic.num.partitions", "3",
            "log.cleaner.dedupe.buffer.size", "16777216"));
    settings.putAll(
        Map.of(
            "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users", "User:ANONYMOUS",
            "listener.name.clients.sasl.enabled.mechanisms", "SCRAM-SHA-512",
            "listener.name.clients.scram-sha-512.sasl.jaas.config", SCRAM + " required;",
            "ssl.keystore.type", "PKCS12",
            "ssl.keystore.location", secrets.resolve("broker.p12").toString(),
            "ssl.keystore.password", password));
    return settings;
  }

  private void makeCertificate() {
    for (String step :
        List.of(
            "-genkeypair -keyalg EC -dname CN=kafka -ext san=ip:" + Ports.LOOPBACK,
            "-exportcert -rfc -file ca.crt")) {
      List<String> words =
          new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/keytool"));
      words.addAll(List.of((step + " -keystore broker.p12 -storepass " + password).split(" ")));
      Command.of(words.toArray()).in(secrets).output();
    }
  }

  private void createUser() throws ExecutionException, InterruptedException {
    List<AclBinding> acls = new ArrayList<>();
    for (JsonNode acl : user.at("/spec/authorization/acls")) {
      JsonNode resource = acl.path("resource");
      ResourcePattern pattern =
          new ResourcePattern(
              ResourceType.fromString(resource.path("type").asText()),
              resource.path("name").asText("kafka-cluster"),
              resource.path("patternType").asText().equals("prefix")
                  ? PatternType.PREFIXED
                  : PatternType.LITERAL);
      for (String operation : Yaml.strings(acl.path("operations"))) {
        acls.add(
            new AclBinding(
                pattern,
                new AccessControlEntry(
                    "User:" + userName(),
                    "*",
                    SecurityUtils.operation(operation),
                    AclPermissionType.ALLOW)));
      }
    }
    try (Admin operator = Admin.create(Map.of("bootstrap.servers", at(nodes.get(0).internal())))) {
      var mechanism = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
      operator
          .alterUserScramCredentials(
              List.of(new UserScramCredentialUpsertion(userName(), mechanism, password)))
          .all()
          .get();
      operator.createAcls(acls).all().get();
    }
  }

  private static String at(int port) {
    return Ports.LOOPBACK + ":" + port;
  }
}
