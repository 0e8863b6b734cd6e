apiVersion: apps/v1
kind: Deployment
metadata:
  name: feature-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: feature-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: feature-service}
      annotations: {prometheus.io/port: "8082"}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: feature-service}
      containers:
        - name: service
          image: somnigraph/feature-service
          ports:
            - {name: http, containerPort: 8082}
            - {name: grpc, containerPort: 9002}
          env:
            - name: SOMNIGRAPH_PEERS_INGEST
              value: ingest-service:9001
          resources:
            requests: {cpu: "1", memory: 768Mi}
            limits: {cpu: "2", memory: 768Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: feature-service
spec:
  # Headless, so that callers see every replica and balance each call; a virtual IP would pin one connection.
  clusterIP: None
  selector: {app.kubernetes.io/name: feature-service}
  ports:
    - {name: grpc, port: 9002, targetPort: grpc}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: feature-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: feature-service}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: feature-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: feature-service}
  minReplicas: 2
  maxReplicas: 12
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
