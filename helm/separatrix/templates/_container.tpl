{{/* Takes "root", the "component"'s values, and whether it launches Spark "drivers". */}}
{{- define "separatrix.container" -}}
{{- $values := .root.Values -}}
- name: separatrix
  image: {{ include "separatrix.image" .root | quote }}
  imagePullPolicy: {{ $values.image.pullPolicy }}
  env:
    {{- include "separatrix.env" . | nindent 4 }}
  ports:
    - name: http
      containerPort: 8080
  startupProbe:
    httpGet: {path: /actuator/health/liveness, port: http}
    periodSeconds: 2
    timeoutSeconds: 2
    failureThreshold: {{ div $values.startupSeconds 2 }}
  {{- /* Patient, because every core may be contracting and a restart costs the running jobs a try. */}}
  livenessProbe:
    httpGet: {path: /actuator/health/liveness, port: http}
    periodSeconds: 20
    timeoutSeconds: 10
    failureThreshold: 6
  readinessProbe:
    httpGet: {path: /actuator/health/readiness, port: http}
    periodSeconds: 10
    timeoutSeconds: 5
  {{- if $values.postgresql.url }}
  {{- /* The Service needs a moment to send new requests to the other replicas. */}}
  lifecycle:
    preStop:
      exec:
        command: [sleep, "5"]
  {{- end }}
  resources:
    {{- toYaml .component.resources | nindent 4 }}
  securityContext:
    {{- toYaml $values.securityContext | nindent 4 }}
  volumeMounts:
    - {name: config, mountPath: /etc/separatrix/config, readOnly: true}
    {{- if not $values.access.open }}
    {{- /* The path below secrets/ spells the setting. */}}
    - {name: keys, mountPath: /etc/separatrix/secrets/separatrix/access/keys, readOnly: true}
    {{- end }}
    - {name: data, mountPath: /var/lib/separatrix}
    - {name: tmp, mountPath: /tmp}
    {{- with $values.extraVolumeMounts }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end -}}

{{- define "separatrix.env" -}}
{{- $values := .root.Values -}}
{{- $heap := ternary $values.spark.workerHeapPercent .component.heapPercent .drivers -}}
- name: JDK_JAVA_OPTIONS
  value: {{ printf "-XX:MaxRAMPercentage=%d %s" (int $heap) $values.javaOptions | trim | quote }}
- name: SPRING_CONFIG_IMPORT
  value: file:/etc/separatrix/config/application.yaml{{ if not $values.access.open }},configtree:/etc/separatrix/secrets/{{ end }}
{{- with $values.postgresql }}
{{- if .url }}
- name: SPRING_DATASOURCE_URL
  value: {{ .url | quote }}
- name: SPRING_DATASOURCE_USERNAME
  value: {{ .username | quote }}
- name: SPRING_DATASOURCE_PASSWORD
  valueFrom:
    secretKeyRef:
      name: {{ .existingSecret | default (printf "%s-postgresql" (include "separatrix.fullname" $.root)) }}
      key: {{ .passwordKey | quote }}
{{- end }}
{{- end }}
{{- if $values.spark.enabled }}
{{- range $variable, $field := dict "POD_IP" "status.podIP" "POD_NAME" "metadata.name" "POD_NAMESPACE" "metadata.namespace" }}
- name: {{ $variable }}
  valueFrom:
    fieldRef: {fieldPath: {{ $field }}}
{{- end }}
{{- end }}
{{- with $values.extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end -}}
