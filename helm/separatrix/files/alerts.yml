# Every replica reports the shared queue, so rules take the maximum of its gauges and never their sum.
groups:
  - name: separatrix
    rules:
      - alert: SeparatrixDown
        expr: absent(up{job="separatrix"} == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No replica answers.

      - alert: SeparatrixReplicaDown
        expr: up{job="separatrix"} == 0 and on (job) max by (job) (up{job="separatrix"}) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer; other replicas do."

      - alert: SeparatrixDatabaseDown
        expr: separatrix_database_up{job="separatrix"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot reach the database, and answers with 503."

      - alert: SeparatrixNoWorker
        expr: sum by (job) (separatrix_job_slots{job="separatrix"}) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Only API replicas are up, so no job runs.

      - alert: SeparatrixQueueNearlyFull
        expr: >-
          max by (job) (separatrix_jobs_active{job="separatrix", status="queued"})
          / min by (job) (separatrix_queue_limit{job="separatrix"}) > 0.8
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The queue is {{ $value | humanizePercentage }} full; a full one refuses jobs with 429.

      - alert: SeparatrixLongQueueWait
        expr: max by (job) (separatrix_queue_oldest_seconds{job="separatrix"}) > 3600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A queued job is over an hour old. Add workers or job slots.

      - alert: SeparatrixJobsFailing
        expr: >-
          sum by (job, code) (increase(
          separatrix_jobs_failed_total{job="separatrix", code=~"internal_error|worker_lost|out_of_memory|spark_.*"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Jobs failed with {{ $labels.code }}. The log has their ids.

      - alert: SeparatrixServerErrors
        expr: >-
          sum by (job) (rate(http_server_requests_seconds_count{job="separatrix", uri!~"/actuator.*", status=~"5.."}[5m]))
          / sum by (job) (rate(http_server_requests_seconds_count{job="separatrix", uri!~"/actuator.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the requests get a server error."

      - alert: SeparatrixSlowerThanPredicted
        expr: >-
          increase(separatrix_contraction_actual_seconds_total{job="separatrix"}[1h]) > 300
          and increase(separatrix_contraction_actual_seconds_total{job="separatrix"}[1h])
          > 4 * increase(separatrix_contraction_predicted_seconds_total{job="separatrix"}[1h])
        for: 15m
        labels: {severity: info}
        annotations:
          summary: Contractions on {{ $labels.instance }} take over four times the predicted time.

      - alert: SeparatrixNotVectorized
        expr: separatrix_engine_vectorized{job="separatrix"} == 0 and separatrix_job_slots{job="separatrix"} > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} contracts without vector instructions. Pass --add-modules jdk.incubator.vector."

      - alert: SeparatrixDiskNearlyFull
        expr: disk_free_bytes{job="separatrix"} / disk_total_bytes{job="separatrix"} < 0.1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has under a tenth of its disk left. Enlarge it, or set separatrix.retention."
