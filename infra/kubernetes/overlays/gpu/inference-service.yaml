# `cuda` makes a pod with no working GPU fail at its start, where `auto` would carry on slowly.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: inference-service
spec:
  # A rollout must not wait for a spare GPU.
  strategy:
    rollingUpdate: {maxUnavailable: 1, maxSurge: 0}
  template:
    spec:
      tolerations:
        - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
      containers:
        - name: service
          env:
            - name: SOMNIGRAPH_INFERENCE_DEVICE
              value: cuda
            # Less than the limit would give the models, since CUDA's libraries take the host's memory too.
            - name: SOMNIGRAPH_INFERENCE_MEMORY_MIB
              value: "1536"
          resources:
            requests: {memory: 6Gi}
            limits: {memory: 6Gi, nvidia.com/gpu: "1"}
      volumes:
        # The CUDA provider is unpacked here.
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
