apiVersion: apps/v1
kind: Deployment
metadata:
  name: ruin
spec:
  # KEDA sets the replicas.
  template:
    spec:
      containers:
        - name: service
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: RUIN_WORKER_ADDRESS
              value: $(POD_IP):8080
            # Without a CPU limit, Java counts all of the node's cores.
            - name: RUIN_WORKER_THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {memory: 1Gi}
