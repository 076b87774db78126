image:
  pullSecrets: [registry]
spark:
  enabled: true
  above: 10m
  executor:
    instances: 16
    nodeSelector: {workload: compute}
  conf:
    spark.kubernetes.executor.label.example.org/team: lab-a
