package dev.ruin.system.deployment;

import io.fabric8.kubernetes.api.model.ObjectMeta;
import java.util.List;

/**
 * The fields of KEDA's resources that the manifests may use, from keda.sh/docs/2.22 (ScaledObject
 * specification; Apache Kafka scaler). KEDA publishes no Java types. A scaler's metadata is all
 * text.
 */
final class KedaTypes {
  private KedaTypes() {}

  record ScaledObject(String apiVersion, String kind, ObjectMeta metadata, Scaling spec) {}

  record Scaling(
      Reference scaleTargetRef,
      int minReplicaCount,
      int maxReplicaCount,
      int pollingInterval,
      int cooldownPeriod,
      int initialCooldownPeriod,
      List<Trigger> triggers) {}

  record Reference(String name) {}

  record Trigger(String type, String name, KafkaScaler metadata, Reference authenticationRef) {}

  record KafkaScaler(
      String bootstrapServersFromEnv,
      String topic,
      String consumerGroup,
      String lagThreshold,
      String activationLagThreshold,
      String offsetResetPolicy,
      String version,
      String tls,
      String sasl) {}

  record TriggerAuthentication(String apiVersion, String kind, ObjectMeta metadata, Sources spec) {}

  record Sources(List<FromVariable> env, List<FromSecret> secretTargetRef) {}

  record FromVariable(String parameter, String name) {}

  record FromSecret(String parameter, String name, String key) {}
}
