apiVersion: apps/v1
kind: Deployment
metadata:
  name: ruin
spec:
  replicas: 1
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/component: gateway}
      containers:
        - name: service
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          lifecycle:
            # Goes on serving until the Service has stopped sending it new connections.
            preStop:
              exec: {command: [sleep, "5"]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/ruin}
      volumes:
        # A copy of what Kafka holds, rebuilt by each new pod.
        - name: state
          emptyDir: {}
