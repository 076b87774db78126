{{/* The rules that tie several values together. values.schema.json has those for single values. */}}
{{- define "separatrix.checkValues" -}}
{{- $worker := .Values.worker -}}
{{- with .Values.postgresql -}}
  {{- if .url -}}
    {{- if eq (empty .password) (empty .existingSecret) -}}
      {{- fail "postgresql.url needs exactly one of postgresql.password and postgresql.existingSecret" -}}
    {{- end -}}
  {{- else if or (gt (int $worker.replicas) 1) $worker.autoscaling.enabled (include "separatrix.split" $) -}}
    {{- fail "Several replicas, API replicas and autoscaling need postgresql.url: only one process can open the database on the volume" -}}
  {{- else if or .password .existingSecret -}}
    {{- fail "A PostgreSQL password is given without postgresql.url" -}}
  {{- end -}}
{{- end -}}
{{- range $name := list "worker" "api" -}}
  {{- with (get $.Values $name).autoscaling -}}
    {{- if and .enabled (gt (int .minReplicas) (int .maxReplicas)) -}}
      {{- fail (printf "%s.autoscaling.minReplicas, %d, exceeds maxReplicas, %d" $name (int .minReplicas) (int .maxReplicas)) -}}
    {{- end -}}
  {{- end -}}
{{- end -}}
{{- with .Values.access -}}
  {{- if and .open .existingSecret -}}
    {{- fail "access.open and access.existingSecret exclude each other" -}}
  {{- else if not (or .open .existingSecret .keys) -}}
    {{- fail "Give access.keys or access.existingSecret, or opt out of keys with access.open" -}}
  {{- end -}}
{{- end -}}
{{- if and .Values.ingress.enabled (not .Values.ingress.host) -}}
  {{- fail "ingress.enabled needs ingress.host" -}}
{{- end -}}
{{- if and .Values.monitoring.rules.enabled (not .Values.monitoring.serviceMonitor.enabled) -}}
  {{- fail "monitoring.rules needs monitoring.serviceMonitor, which sets the job label that the rules select" -}}
{{- end -}}
{{- if and .Values.spark.enabled .Values.spark.rbac.create (eq (include "separatrix.serviceAccount" .) "default") -}}
  {{- fail "Spark's Role is not given to the default service account: set serviceAccount.create or serviceAccount.name" -}}
{{- end -}}
{{- end -}}
