# Rendered from the chart by `.ci/deploy render`.
apiVersion: v1
kind: ConfigMap
metadata:
  name: separatrix-worker
  labels:
    app.kubernetes.io/name: separatrix
    app.kubernetes.io/instance: "separatrix"
    app.kubernetes.io/version: "0.1.0"
data:
  application.yaml: |
    separatrix:
      role: all
