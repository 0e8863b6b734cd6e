# A caller gets the authority only, not the key.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: SOMNIGRAPH_PEERS_TLS
              value: "true"
            - name: SOMNIGRAPH_PEERS_TRUST
              value: /etc/somnigraph/trust/ca.crt
          volumeMounts:
            - {name: trust, mountPath: /etc/somnigraph/trust, readOnly: true}
      volumes:
        - name: trust
          secret:
            secretName: somnigraph-grpc-tls
            items: [{key: ca.crt, path: ca.crt}]
