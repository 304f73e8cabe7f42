apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
spec:
  replicas: 3
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
  storage:
    volumes:
      - {id: 0, type: persistent-claim, size: 100Gi, kraftMetadata: shared}
  template:
    pod:
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels: {strimzi.io/name: ruin-kafka}
---
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: ruin
spec:
  kafka:
    authorization: {type: simple}
    config:
      offsets.topic.replication.factor: 3
      default.replication.factor: 3
      min.insync.replicas: 2
  entityOperator:
    userOperator: {}
