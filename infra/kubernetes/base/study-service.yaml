apiVersion: apps/v1
kind: Deployment
metadata:
  name: study-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: study-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: study-service}
      annotations: {prometheus.io/port: "8080"}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: study-service}
      containers:
        - name: service
          image: somnigraph/study-service
          ports:
            - {name: http, containerPort: 8080}
          env:
            - name: SOMNIGRAPH_PEERS_INGEST
              value: ingest-service:9001
            - name: SOMNIGRAPH_PEERS_FEATURES
              value: feature-service:9002
            - name: SOMNIGRAPH_PEERS_INFERENCE
              value: inference-service:9003
            - name: SOMNIGRAPH_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: somnigraph, key: database-password}
            - name: SOMNIGRAPH_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: somnigraph, key: admin-token, optional: true}
          envFrom:
            - configMapRef: {name: database}
            - configMapRef: {name: sign-in}
          resources:
            requests: {cpu: 500m, memory: 768Mi}
            limits: {cpu: "2", memory: 768Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: study-service
spec:
  selector: {app.kubernetes.io/name: study-service}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: study-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: study-service}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: study-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: study-service}
  minReplicas: 2
  # Each replica may hold 20 database connections.
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
