apiVersion: v1
kind: ConfigMap
metadata:
  name: ruin-settings
data:
  KAFKA_BOOTSTRAP_SERVERS: kafka.example.com:9093
  SASL_USERNAME: ruin
  RUIN_TOPICS_REPLICATION: "3"
  RUIN_OIDC_ISSUER: https://login.example.com/realms/ruin
