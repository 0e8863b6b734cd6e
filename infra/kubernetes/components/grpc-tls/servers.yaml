# With these, the gRPC port speaks only TLS.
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
            - name: SOMNIGRAPH_TLS_CERTIFICATE
              value: /etc/somnigraph/tls/tls.crt
            - name: SOMNIGRAPH_TLS_KEY
              value: /etc/somnigraph/tls/tls.key
          volumeMounts:
            - {name: tls, mountPath: /etc/somnigraph/tls, readOnly: true}
      volumes:
        - name: tls
          secret: {secretName: somnigraph-grpc-tls}
