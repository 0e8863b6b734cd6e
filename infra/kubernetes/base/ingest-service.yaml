apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: ingest-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: ingest-service}
      annotations: {prometheus.io/port: "8081"}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: ingest-service}
      containers:
        - name: service
          image: somnigraph/ingest-service
          ports:
            - {name: http, containerPort: 8081}
            - {name: grpc, containerPort: 9001}
          envFrom:
            - configMapRef: {name: blobs}
          resources:
            requests: {cpu: 500m, memory: 768Mi}
            limits: {cpu: "2", memory: 768Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: ingest-service
spec:
  # Headless, so that callers see every replica and balance each call; a virtual IP would pin one connection.
  clusterIP: None
  selector: {app.kubernetes.io/name: ingest-service}
  ports:
    - {name: grpc, port: 9001, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ingest-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: ingest-service}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: ingest-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: ingest-service}
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
