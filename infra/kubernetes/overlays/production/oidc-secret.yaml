# The secret of the OIDC client.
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
            - name: QUARKUS_OIDC_CREDENTIALS_SECRET
              valueFrom:
                secretKeyRef: {name: somnigraph, key: oidc-client-secret}
