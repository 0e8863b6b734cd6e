# Production, with inference on NVIDIA GPUs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../production
images:
  - {name: somnigraph/inference-service, newName: somnigraph/inference-service-gpu}
patches:
  - path: inference-service.yaml
