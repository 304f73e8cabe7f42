# The platform's own account. Clients of ruin.requests and ruin.jobs get narrower ones: see
# docs/security.md.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: ruin-kafka-user
  labels: {strimzi.io/cluster: ruin}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: ruin., patternType: prefix}
        operations: [Create, Describe, DescribeConfigs, Read, Write]
      - resource: {type: group, name: ruin., patternType: prefix}
        operations: [Describe, Read]
