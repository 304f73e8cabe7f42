apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: ruin}
spec:
  replicas: 1
  roles: [controller, broker]
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  storage:
    type: jbod
    volumes:
      - {id: 0, type: persistent-claim, size: 20Gi, kraftMetadata: shared}
---
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: ruin
spec:
  kafka:
    listeners:
      - name: clients
        type: internal
        port: 9092
        tls: false
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/name: ruin}
          - namespaceSelector:
              matchLabels: {kubernetes.io/metadata.name: keda}
    config:
      auto.create.topics.enable: false
      group.initial.rebalance.delay.ms: 0
      offsets.topic.replication.factor: 1
      # A model may stay at zero workers for long, and must not lose its place meanwhile.
      offsets.retention.minutes: 525600
