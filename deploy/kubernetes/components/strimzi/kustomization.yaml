# A one-node Kafka without login, run by the Strimzi operator (0.49 or later).
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [kafka.yaml]
configMapGenerator:
  - name: ruin-settings
    behavior: merge
    literals:
      # With the namespace, since KEDA calls it from its own.
      - KAFKA_BOOTSTRAP_SERVERS=ruin-kafka-bootstrap.ruin.svc:9092
