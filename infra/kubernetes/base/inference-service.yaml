apiVersion: apps/v1
kind: Deployment
metadata:
  name: inference-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: inference-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: inference-service}
      annotations: {prometheus.io/port: "8083"}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: inference-service}
      containers:
        - name: service
          image: somnigraph/inference-service
          ports:
            - {name: http, containerPort: 8083}
            - {name: grpc, containerPort: 9003}
          env:
            - name: SOMNIGRAPH_PEERS_FEATURES
              value: feature-service:9002
            - name: SOMNIGRAPH_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: somnigraph, key: database-password}
            - name: SOMNIGRAPH_INFERENCE_DEVICE
              value: cpu
          envFrom:
            - configMapRef: {name: database}
            - configMapRef: {name: blobs}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {cpu: "4", memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: inference-service
spec:
  # Headless, so that callers see every replica and balance each call; a virtual IP would pin one connection.
  clusterIP: None
  selector: {app.kubernetes.io/name: inference-service}
  ports:
    - {name: grpc, port: 9003, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: inference-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: inference-service}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: inference-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: inference-service}
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
