# One model's workers. Each folder in ../../models gives this a name and an image.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../service, scaled-object.yaml]
nameSuffix: -model
labels:
  - pairs: {app.kubernetes.io/component: model}
    includeSelectors: true
patches:
  - path: deployment.yaml
