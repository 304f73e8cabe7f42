# Every service: scraped by Prometheus; calls DNS, Kafka and a trace collector. Nothing else gets
# in or out but what the two policies below add.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ruin
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ruin}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports: [{port: 8080}]
  egress:
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - ports: [{port: 9092, endPort: 9096}]
    - ports: [{port: 4317, endPort: 4318}]
---
# The gateway: called from namespaces labelled ruin-client=true; calls models and the OIDC issuer.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ruin-gateway
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ruin, app.kubernetes.io/component: gateway}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {ruin-client: "true"}
      ports: [{port: 8080}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: ruin, app.kubernetes.io/component: model}
      ports: [{port: 8080}]
    - ports: [{port: 443}, {port: 8443}]
---
# A model's gRPC service has no login, so only the gateway may call it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ruin-model
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ruin, app.kubernetes.io/component: model}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: ruin, app.kubernetes.io/component: gateway}
      ports: [{port: 8080}]
