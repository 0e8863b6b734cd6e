# The password of the portal user `admin`.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: study-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: SOMNIGRAPH_ADMIN_PASSWORD
              valueFrom:
                secretKeyRef: {name: somnigraph, key: admin-password}
