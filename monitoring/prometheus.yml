global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The alert rules select this job name. List every replica, workers too, and not a load balancer.
  - job_name: separatrix
    metrics_path: /actuator/prometheus
    static_configs:
      - targets: ["separatrix:8080"]
