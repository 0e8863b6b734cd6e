# A cluster of one node: one replica each, its own PostgreSQL, blobs on a volume, and local accounts.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: somnigraph-dev
resources:
  - ../../base
  - namespace.yaml
  - postgres.yaml
  - blobs-claim.yaml
configMapGenerator:
  - name: database
    behavior: merge
    literals: ["SOMNIGRAPH_DATABASE_URL=jdbc:postgresql://postgres:5432/somnigraph"]
  - name: blobs
    behavior: merge
    literals: [SOMNIGRAPH_BLOBS_FOLDER=/var/lib/somnigraph/blobs]
  - name: sign-in
    behavior: merge
    literals: [SOMNIGRAPH_ACCOUNTS_LOCAL=true]
patches:
  - path: blobs-mount.yaml
    target: {kind: Deployment, name: (ingest|inference)-service}
  - path: administrator.yaml
  - target: {kind: Deployment}
    patch: |-
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 100m}
  - target: {kind: HorizontalPodAutoscaler}
    patch: |-
      {$patch: delete, apiVersion: autoscaling/v2, kind: HorizontalPodAutoscaler, metadata: {name: any}}
