# Rendered from the chart by `.ci/deploy render`.
apiVersion: v1
kind: Service
metadata:
  name: separatrix
  labels:
    app.kubernetes.io/name: separatrix
    app.kubernetes.io/instance: "separatrix"
    app.kubernetes.io/version: "0.1.0"
spec:
  type: ClusterIP
  selector:
    app.kubernetes.io/name: separatrix
    app.kubernetes.io/instance: "separatrix"
    app.kubernetes.io/component: worker
  ports:
    - name: http
      port: 8080
      targetPort: http
