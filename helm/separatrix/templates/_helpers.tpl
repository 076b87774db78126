{{/* Short enough for the longest suffix within 63 characters. */}}
{{- define "separatrix.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) (contains .Chart.Name .Release.Name) -}}
{{- default $name .Values.fullnameOverride | trunc 52 | trimSuffix "-" -}}
{{- end -}}

{{- define "separatrix.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "separatrix.labels" -}}
{{ include "separatrix.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
{{- end -}}

{{/* Not empty if there are replicas that only serve the API. */}}
{{- define "separatrix.split" -}}
{{- if or .Values.api.replicas .Values.api.autoscaling.enabled }}true{{ end -}}
{{- end -}}

{{/* The Deployments, named as in the values, with a space between them. */}}
{{- define "separatrix.components" -}}
worker{{ if include "separatrix.split" . }} api{{ end }}
{{- end -}}

{{- define "separatrix.image" -}}
{{- $tag := printf "%s%s" .Chart.AppVersion (ternary "-spark" "" .Values.spark.enabled) -}}
{{ .Values.image.repository }}:{{ default $tag .Values.image.tag }}
{{- end -}}

{{- define "separatrix.serviceAccount" -}}
{{- .Values.serviceAccount.name | default (ternary (include "separatrix.fullname" .) "default" .Values.serviceAccount.create) -}}
{{- end -}}

{{- define "separatrix.keysSecret" -}}
{{- .Values.access.existingSecret | default (printf "%s-keys" (include "separatrix.fullname" .)) -}}
{{- end -}}

{{/* Prometheus's job label, which keeps releases apart in the rules and on the dashboard. */}}
{{- define "separatrix.job" -}}
{{ .Release.Namespace }}/{{ include "separatrix.fullname" . }}
{{- end -}}
