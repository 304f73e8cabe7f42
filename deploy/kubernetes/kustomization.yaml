# For a trial: one broker, one gateway, no login. See overlays/ for real use.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ruin
resources: [base/platform]
components: [components/strimzi]
configMapGenerator:
  - name: ruin-settings
    behavior: merge
    literals:
      - RUIN_ALLOW_ANONYMOUS=true
