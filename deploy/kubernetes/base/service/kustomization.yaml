# What the gateway and every model have in common.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [service.yaml]
labels:
  - pairs: {app.kubernetes.io/name: ruin}
    includeSelectors: true
