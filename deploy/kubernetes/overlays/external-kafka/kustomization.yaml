# On a Kafka that you already run. Edit settings.yaml, and make the two Secrets that
# components/kafka-tls-sasl names.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ruin
resources: [../../base/platform]
components: [../../components/kafka-tls-sasl]
patches:
  - path: settings.yaml
