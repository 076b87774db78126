{{- range $name := include "separatrix.components" . | splitList " " }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "separatrix.fullname" $ }}-{{ $name }}
  labels:
    {{- include "separatrix.labels" $ | nindent 4 }}
data:
  {{- include "separatrix.files" (dict "root" $ "name" $name) | trim | nindent 2 }}
{{- end }}
