apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base/model]
transformers: [../../base/model/topics]
nameSuffix: -binomial
labels:
  - pairs: {app.kubernetes.io/instance: binomial}
    includeSelectors: true
images:
  - {name: ruin/service, newName: ruin/model-binomial, newTag: 1.0.0}
