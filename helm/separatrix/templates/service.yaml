apiVersion: v1
kind: Service
metadata:
  name: {{ include "separatrix.fullname" . }}
  labels:
    {{- include "separatrix.labels" . | nindent 4 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "separatrix.selector" . | nindent 4 }}
    app.kubernetes.io/component: {{ include "separatrix.components" . | splitList " " | last }}
  ports:
    - name: http
      port: {{ int .Values.service.port }}
      targetPort: http
