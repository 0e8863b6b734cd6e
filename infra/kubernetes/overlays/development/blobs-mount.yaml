# Both services share one volume, which works because they share one node.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: service
          volumeMounts:
            - {name: blobs, mountPath: /var/lib/somnigraph/blobs}
      volumes:
        - name: blobs
          persistentVolumeClaim: {claimName: blobs}
