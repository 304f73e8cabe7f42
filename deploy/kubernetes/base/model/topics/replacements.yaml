# Points the ScaledObject at its own model's Deployment, topics and consumer groups.
apiVersion: builtin
kind: ReplacementTransformer
metadata:
  name: model-topics
replacements:
  - source: {kind: Deployment, fieldPath: metadata.name}
    targets:
      - select: {kind: ScaledObject}
        fieldPaths: [spec.scaleTargetRef.name]
  - source: {kind: Deployment, fieldPath: "metadata.labels.[app.kubernetes.io/instance]"}
    targets:
      - select: {kind: ScaledObject}
        fieldPaths: [spec.triggers.*.metadata.topic, spec.triggers.*.metadata.consumerGroup]
        options: {delimiter: ., index: 2}
