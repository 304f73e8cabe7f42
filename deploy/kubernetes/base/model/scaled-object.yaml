apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: ruin
spec:
  scaleTargetRef:
    name: ruin
  minReplicaCount: 0
  # A worker beyond the number of partitions (RUIN_TOPICS_PARTITIONS) would get no work.
  maxReplicaCount: 6
  pollingInterval: 5
  cooldownPeriod: 300
  # The gateway knows a model only when a worker has announced it, so the first one must live.
  initialCooldownPeriod: 1800
  # "earliest" counts work that came before any worker. KEDA's default protocol version, 1.0.0, is
  # older than Kafka 4 accepts.
  triggers:
    # A long job keeps 16 shards waiting for each worker thread, so it always asks for more workers.
    - type: kafka
      name: long
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: ruin.work.MODEL.long
        consumerGroup: ruin.work.MODEL.long
        lagThreshold: "8"
        activationLagThreshold: "0"
        offsetResetPolicy: earliest
        version: 3.6.0
    - type: kafka
      name: short
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        topic: ruin.work.MODEL.short
        consumerGroup: ruin.work.MODEL.short
        lagThreshold: "16"
        activationLagThreshold: "0"
        offsetResetPolicy: earliest
        version: 3.6.0
