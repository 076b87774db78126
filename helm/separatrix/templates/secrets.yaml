{{- if not (or .Values.access.open .Values.access.existingSecret) }}
{{- $name := include "separatrix.keysSecret" . }}
{{- $installed := (lookup "v1" "Secret" .Release.Namespace $name).data | default dict }}
---
apiVersion: v1
kind: Secret
metadata:
  name: {{ $name }}
  labels:
    {{- include "separatrix.labels" . | nindent 4 }}
data:
  {{- range .Values.access.keys }}
  {{ quote . }}: {{ get $installed . | default (randAlphaNum 40 | b64enc) | quote }}
  {{- end }}
{{- end }}
{{- with .Values.postgresql.password }}
---
apiVersion: v1
kind: Secret
metadata:
  name: {{ include "separatrix.fullname" $ }}-postgresql
  labels:
    {{- include "separatrix.labels" $ | nindent 4 }}
data:
  {{ quote $.Values.postgresql.passwordKey }}: {{ b64enc . | quote }}
{{- end }}
