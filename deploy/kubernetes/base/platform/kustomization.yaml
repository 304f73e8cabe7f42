# The gateway and the models. An overlay adds Kafka's address and says who may call.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - network-policies.yaml
  - ../gateway
  - ../../models/nginar
  - ../../models/multiline
  - ../../models/binomial
configMapGenerator:
  - name: ruin-settings
    literals:
      - RUIN_LOG_JSON=true
      - RUIN_TOPICS_PARTITIONS=6
