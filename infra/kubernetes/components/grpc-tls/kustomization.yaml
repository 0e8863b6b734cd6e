# TLS between the services, from the Secret `somnigraph-grpc-tls`: tls.crt, tls.key and ca.crt.
# The certificate must name ingest-service, feature-service and inference-service.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: clients.yaml
    target: {kind: Deployment, name: (study|feature|inference)-service}
  - path: servers.yaml
    target: {kind: Deployment, name: (ingest|feature|inference)-service}
