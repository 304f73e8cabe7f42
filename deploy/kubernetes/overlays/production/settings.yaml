apiVersion: v1
kind: ConfigMap
metadata:
  name: ruin-settings
data:
  KAFKA_BOOTSTRAP_SERVERS: ruin-kafka-bootstrap.ruin.svc:9093
  RUIN_TOPICS_REPLICATION: "3"
  RUIN_OIDC_ISSUER: https://login.example.com/realms/ruin
