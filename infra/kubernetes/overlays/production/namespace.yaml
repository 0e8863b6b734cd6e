apiVersion: v1
kind: Namespace
metadata:
  name: somnigraph
  labels:
    pod-security.kubernetes.io/enforce: restricted
