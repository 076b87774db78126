postgresql:
  url: jdbc:postgresql://postgres:5432/separatrix
  existingSecret: separatrix-database
access:
  keys: [lab-a, lab-b]
settings:
  retention: 30d
  limits:
    queue-length: 1000000
api:
  replicas: 2
worker:
  replicas: 3
  settings:
    job-slots: 2
  nodeSelector: {workload: compute}
  tolerations:
    - {key: compute, operator: Exists}
ingress:
  enabled: true
  host: separatrix.example.org
  tlsSecret: separatrix-tls
monitoring:
  serviceMonitor: {enabled: true, labels: {release: prometheus}}
  rules: {enabled: true}
  dashboard: {enabled: true}
