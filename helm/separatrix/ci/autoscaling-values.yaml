postgresql:
  url: jdbc:postgresql://postgres:5432/separatrix
  existingSecret: separatrix-database
api:
  autoscaling: {enabled: true}
worker:
  disruptionBudget: {maxUnavailable: 25%}
  autoscaling:
    enabled: true
    metrics:
      - type: External
        external:
          metric: {name: separatrix_queued_jobs}
          target: {type: AverageValue, averageValue: "4"}
