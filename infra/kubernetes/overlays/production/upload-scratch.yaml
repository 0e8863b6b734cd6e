# With S3 an upload waits on disk until it is checked. A volume of its own gives a clear error when it is full,
# where an emptyDir past its limit gets the pod evicted.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingest-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: SOMNIGRAPH_SCRATCH
              value: /scratch
          volumeMounts:
            - {name: scratch, mountPath: /scratch}
      volumes:
        - name: scratch
          ephemeral:
            volumeClaimTemplate:
              spec:
                accessModes: [ReadWriteOnce]
                resources:
                  requests: {storage: 64Gi}
