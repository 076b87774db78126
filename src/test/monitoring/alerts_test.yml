# For promtool. Each rule fires in one case and stays silent in a case close to it.
rule_files: [../../../monitoring/alerts.yml]
evaluation_interval: 1m

tests:
  - name: one replica goes, then the other
    interval: 1m
    input_series:
      - {series: 'up{job="separatrix", instance="a"}', values: 0x40}
      - {series: 'up{job="separatrix", instance="b"}', values: 1x20 0x20}
      - {series: 'up{job="another", instance="c"}', values: 1x40}
    alert_rule_test:
      - {alertname: SeparatrixDown, eval_time: 23m}
      - alertname: SeparatrixDown
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No replica answers.}
      - alertname: SeparatrixReplicaDown
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix, instance: a}
            exp_annotations: {summary: a does not answer; other replicas do.}
      - {alertname: SeparatrixReplicaDown, eval_time: 35m}

  - name: a blip of the database, then an outage
    interval: 1m
    input_series:
      - {series: 'separatrix_database_up{job="separatrix", instance="a"}', values: 1 0 1 1 0x5}
    alert_rule_test:
      - {alertname: SeparatrixDatabaseDown, eval_time: 1m}
      - alertname: SeparatrixDatabaseDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, job: separatrix, instance: a}
            exp_annotations: {summary: "a cannot reach the database, and answers with 503."}

  - name: the only worker, which has no vector instructions, goes
    interval: 1m
    input_series:
      - {series: 'separatrix_job_slots{job="separatrix", instance="api"}', values: 0x20}
      - {series: 'separatrix_engine_vectorized{job="separatrix", instance="api"}', values: 0x20}
      - {series: 'separatrix_job_slots{job="separatrix", instance="worker"}', values: 4x10 stale}
      - {series: 'separatrix_engine_vectorized{job="separatrix", instance="worker"}', values: 0x10 stale}
    alert_rule_test:
      - {alertname: SeparatrixNoWorker, eval_time: 10m}
      - alertname: SeparatrixNoWorker
        eval_time: 18m
        exp_alerts:
          - exp_labels: {severity: critical, job: separatrix}
            exp_annotations: {summary: "Only API replicas are up, so no job runs."}
      - alertname: SeparatrixNotVectorized
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix, instance: worker}
            exp_annotations:
              summary: worker contracts without vector instructions. Pass --add-modules jdk.incubator.vector.
      - {alertname: SeparatrixNotVectorized, eval_time: 18m}

  - name: two replicas report one queue, and a third has no database
    interval: 1m
    input_series:
      - {series: 'separatrix_jobs_active{job="separatrix", instance="a", status="queued"}', values: 60x10 90x10}
      - {series: 'separatrix_jobs_active{job="separatrix", instance="b", status="queued"}', values: 60x10 90x10}
      - {series: 'separatrix_jobs_active{job="separatrix", instance="c", status="queued"}', values: NaN+0x20}
      - {series: 'separatrix_queue_limit{job="separatrix", instance="a"}', values: 100x20}
      - {series: 'separatrix_queue_oldest_seconds{job="separatrix", instance="a"}', values: 3000+60x20}
      - {series: 'separatrix_queue_oldest_seconds{job="separatrix", instance="b"}', values: 3000+60x20}
    alert_rule_test:
      - {alertname: SeparatrixQueueNearlyFull, eval_time: 10m}
      - alertname: SeparatrixQueueNearlyFull
        eval_time: 18m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix}
            exp_annotations: {summary: The queue is 90% full; a full one refuses jobs with 429.}
      - {alertname: SeparatrixLongQueueWait, eval_time: 10m}
      - alertname: SeparatrixLongQueueWait
        eval_time: 18m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix}
            exp_annotations: {summary: A queued job is over an hour old. Add workers or job slots.}

  - name: one lost job among many that ask too much
    interval: 1m
    input_series:
      - {series: 'separatrix_jobs_failed_total{job="separatrix", code="too_expensive"}', values: 0+5x40}
      - {series: 'separatrix_jobs_failed_total{job="separatrix", code="worker_lost"}', values: 0x10 1x30}
    alert_rule_test:
      - {alertname: SeparatrixJobsFailing, eval_time: 10m}
      - alertname: SeparatrixJobsFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix, code: worker_lost}
            exp_annotations: {summary: Jobs failed with worker_lost. The log has their ids.}
      - {alertname: SeparatrixJobsFailing, eval_time: 30m}

  - name: server errors rise from 1% to 25%, beside failing probes
    interval: 1m
    input_series:
      - series: 'http_server_requests_seconds_count{job="separatrix", uri="/v1/jobs", status="202"}'
        values: 0+99x40
      - series: 'http_server_requests_seconds_count{job="separatrix", uri="/v1/jobs", status="503"}'
        values: 0+1x20 53+33x19
      - series: 'http_server_requests_seconds_count{job="separatrix", uri="/actuator/health", status="503"}'
        values: 0+500x40
    alert_rule_test:
      - {alertname: SeparatrixServerErrors, eval_time: 20m}
      - alertname: SeparatrixServerErrors
        eval_time: 38m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix}
            exp_annotations: {summary: 25% of the requests get a server error.}

  - name: a slow replica, one on time, and one with only tiny jobs
    interval: 1m
    input_series:
      - {series: 'separatrix_contraction_actual_seconds_total{job="separatrix", instance="slow"}', values: 0+50x60}
      - {series: 'separatrix_contraction_predicted_seconds_total{job="separatrix", instance="slow"}', values: 0+10x60}
      - {series: 'separatrix_contraction_actual_seconds_total{job="separatrix", instance="good"}', values: 0+50x60}
      - {series: 'separatrix_contraction_predicted_seconds_total{job="separatrix", instance="good"}', values: 0+45x60}
      - {series: 'separatrix_contraction_actual_seconds_total{job="separatrix", instance="tiny"}', values: 0+1x60}
      - {series: 'separatrix_contraction_predicted_seconds_total{job="separatrix", instance="tiny"}', values: 0+0.01x60}
    alert_rule_test:
      - {alertname: SeparatrixSlowerThanPredicted, eval_time: 10m}
      - alertname: SeparatrixSlowerThanPredicted
        eval_time: 60m
        exp_alerts:
          - exp_labels: {severity: info, job: separatrix, instance: slow}
            exp_annotations: {summary: Contractions on slow take over four times the predicted time.}

  - name: a disk fills
    interval: 1m
    input_series:
      - {series: 'disk_free_bytes{job="separatrix", instance="a"}', values: 15x20 5x20}
      - {series: 'disk_total_bytes{job="separatrix", instance="a"}', values: 100x40}
    alert_rule_test:
      - {alertname: SeparatrixDiskNearlyFull, eval_time: 20m}
      - alertname: SeparatrixDiskNearlyFull
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: warning, job: separatrix, instance: a}
            exp_annotations: {summary: "a has under a tenth of its disk left. Enlarge it, or set separatrix.retention."}
