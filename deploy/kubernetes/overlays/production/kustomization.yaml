# Three brokers with TLS, SASL and ACLs; replicated topics; two gateways; OIDC.
# Set the issuer in settings.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ruin
resources: [../../base/platform, kafka-user.yaml]
components: [../../components/strimzi, ../../components/kafka-tls-sasl]
replicas:
  - {name: ruin-gateway, count: 2}
patches:
  - path: settings.yaml
  - path: kafka.yaml
  - target: {kind: Kafka}
    patch: |
      - {op: replace, path: /spec/kafka/listeners/0/port, value: 9093}
      - {op: replace, path: /spec/kafka/listeners/0/tls, value: true}
      - {op: add, path: /spec/kafka/listeners/0/authentication, value: {type: scram-sha-512}}
