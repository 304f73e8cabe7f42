apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../../base/model]
transformers: [../../base/model/topics]
nameSuffix: -nginar
labels:
  - pairs: {app.kubernetes.io/instance: nginar}
    includeSelectors: true
images:
  - {name: ruin/service, newName: ruin/model-nginar, newTag: 1.0.0}
