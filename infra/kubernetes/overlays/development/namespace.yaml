apiVersion: v1
kind: Namespace
metadata:
  name: somnigraph-dev
  labels:
    pod-security.kubernetes.io/enforce: restricted
