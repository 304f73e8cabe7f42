apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: ruin-kafka
spec:
  env:
    - {parameter: username, name: SASL_USERNAME}
  secretTargetRef:
    - {parameter: password, name: ruin-kafka-user, key: password}
    - {parameter: ca, name: ruin-cluster-ca-cert, key: ca.crt}
