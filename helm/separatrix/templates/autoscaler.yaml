{{- range $name := include "separatrix.components" . | splitList " " }}
{{- $scaling := (get $.Values $name).autoscaling }}
{{- if $scaling.enabled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ include "separatrix.fullname" $ }}-{{ $name }}
  labels:
    {{- include "separatrix.labels" $ | nindent 4 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "separatrix.fullname" $ }}-{{ $name }}
  minReplicas: {{ int $scaling.minReplicas }}
  maxReplicas: {{ int $scaling.maxReplicas }}
  metrics:
    {{- with $scaling.metrics }}
    {{- toYaml . | nindent 4 }}
    {{- else }}
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ int $scaling.cpuPercent }}}
    {{- end }}
  behavior:
    scaleDown:
      stabilizationWindowSeconds: {{ int $scaling.scaleDownSeconds }}
{{- end }}
{{- end }}
