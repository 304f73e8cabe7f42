apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service]
nameSuffix: -gateway
labels:
  - pairs: {app.kubernetes.io/component: gateway}
    includeSelectors: true
images:
  - {name: ruin/service, newName: ruin/gateway, newTag: 1.0.0}
patches:
  - path: deployment.yaml
