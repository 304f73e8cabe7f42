# Connects the services and KEDA to Kafka with TLS and SCRAM-SHA-512. It needs two Secrets, which
# Strimzi makes, and which you make for another Kafka:
#   ruin-kafka-user        password, sasl.jaas.config
#   ruin-cluster-ca-cert   ca.crt
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [trigger-authentication.yaml]
configMapGenerator:
  - name: ruin-settings
    behavior: merge
    literals:
      - SASL_USERNAME=ruin-kafka-user
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka-ca/ca.crt
patches:
  - target: {kind: Deployment}
    path: credentials.yaml
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/authenticationRef, value: {name: ruin-kafka}}
      - {op: add, path: /spec/triggers/0/metadata/tls, value: enable}
      - {op: add, path: /spec/triggers/0/metadata/sasl, value: scram_sha512}
      - {op: add, path: /spec/triggers/1/authenticationRef, value: {name: ruin-kafka}}
      - {op: add, path: /spec/triggers/1/metadata/tls, value: enable}
      - {op: add, path: /spec/triggers/1/metadata/sasl, value: scram_sha512}
