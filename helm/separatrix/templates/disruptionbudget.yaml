{{- range $name := include "separatrix.components" . | splitList " " }}
{{- $budget := (get $.Values $name).disruptionBudget }}
{{- if $budget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "separatrix.fullname" $ }}-{{ $name }}
  labels:
    {{- include "separatrix.labels" $ | nindent 4 }}
spec:
  maxUnavailable: {{ $budget.maxUnavailable }}
  selector:
    matchLabels:
      {{- include "separatrix.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $name }}
{{- end }}
{{- end }}
