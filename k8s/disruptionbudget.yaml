# Rendered from the chart by `.ci/deploy render`.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: separatrix-worker
  labels:
    app.kubernetes.io/name: separatrix
    app.kubernetes.io/instance: "separatrix"
    app.kubernetes.io/version: "0.1.0"
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: separatrix
      app.kubernetes.io/instance: "separatrix"
      app.kubernetes.io/component: worker
