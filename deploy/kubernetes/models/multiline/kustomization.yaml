apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base/model]
transformers: [../../base/model/topics]
nameSuffix: -multiline
labels:
  - pairs: {app.kubernetes.io/instance: multiline}
    includeSelectors: true
images:
  - {name: ruin/service, newName: ruin/model-multiline, newTag: 1.0.0}
