{{/* The entries of one component's ConfigMap. Takes "root" and "name". */}}
{{- define "separatrix.files" -}}
{{- $values := .root.Values -}}
{{- $settings := dict "role" (ternary "all" .name (empty (include "separatrix.split" .root))) -}}
{{- if $values.access.open -}}
  {{- $_ := set $settings "access" (dict "open" true) -}}
{{- end -}}
{{- if $values.spark.enabled -}}
  {{- $_ := set $settings "spark" (include "separatrix.sparkSettings" .root | fromYaml) -}}
{{- end -}}
{{- $settings = mergeOverwrite $settings (deepCopy $values.settings) (deepCopy (get $values .name).settings) -}}
{{- if and (eq .name "api") (not $values.api.settings.memory) -}}
  {{- $_ := set $settings "memory" (include "separatrix.workerMemory" .root) -}}
{{- end -}}
application.yaml: |
  {{- dict "separatrix" $settings | toYaml | nindent 2 }}
{{- if $values.spark.enabled }}
executor.yaml: |
  {{- include "separatrix.executorPod" .root | nindent 2 }}
{{- end }}
{{- end -}}

{{/* What API replicas check requests against. Unless it is set, a worker gives tensors 60% of its heap. */}}
{{- define "separatrix.workerMemory" -}}
{{- $worker := .Values.worker -}}
{{- $limit := toString $worker.resources.limits.memory -}}
{{- $unit := regexFind "[kKMGT]i?$" $limit -}}
{{- $factors := dict "" 1 "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12 "Ki" 0x1p10 "Mi" 0x1p20 "Gi" 0x1p30 "Ti" 0x1p40 -}}
{{- $heapPercent := ternary .Values.spark.workerHeapPercent $worker.heapPercent .Values.spark.enabled -}}
{{- $bytes := mulf (trimSuffix $unit $limit) (get $factors $unit) $heapPercent 0.01 0.6 -}}
{{- coalesce $worker.settings.memory .Values.settings.memory (printf "%.0fB" $bytes) -}}
{{- end -}}

{{- define "separatrix.sparkSettings" -}}
{{- $spark := .Values.spark -}}
{{- /* With the driver's pod as their owner, the executors go when it goes. */ -}}
{{- $conf := dict
  "spark.authenticate" true
  "spark.driver.host" "${POD_IP}"
  "spark.driver.bindAddress" "${POD_IP}"
  "spark.driver.port" $spark.driver.port
  "spark.driver.blockManager.port" $spark.driver.blockManagerPort
  "spark.driver.memory" $spark.driver.memory
  "spark.executor.instances" $spark.executor.instances
  "spark.executor.cores" $spark.executor.cores
  "spark.executor.memory" $spark.executor.memory
  "spark.kubernetes.namespace" "${POD_NAMESPACE}"
  "spark.kubernetes.driver.pod.name" "${POD_NAME}"
  "spark.kubernetes.container.image" $spark.executor.image
  "spark.kubernetes.executor.podTemplateFile" "/etc/separatrix/config/executor.yaml"
-}}
{{- with .Values.image.pullSecrets -}}
  {{- $_ := set $conf "spark.kubernetes.container.image.pullSecrets" (join "," .) -}}
{{- end -}}
master: {{ $spark.master | quote }}
{{- with $spark.above }}
above: {{ . | quote }}
{{- end }}
conf:
  {{- /* The brackets make Spring keep every character of a key. */ -}}
  {{- range $key, $value := mergeOverwrite $conf $spark.conf }}
  {{ printf "[%s]" $key | quote }}: {{ toJson $value }}
  {{- end }}
{{- end -}}

{{/* What Spark builds each executor's pod on. It passes the "restricted" Pod Security Standard. */}}
{{- define "separatrix.executorPod" -}}
{{- $executor := .Values.spark.executor -}}
apiVersion: v1
kind: Pod
metadata:
  name: executor
spec:
  automountServiceAccountToken: false
  enableServiceLinks: false
  securityContext:
    runAsNonRoot: true
    {{- with $executor.runAsUser }}
    runAsUser: {{ int . }}
    {{- end }}
    seccompProfile: {type: RuntimeDefault}
  containers:
    - name: executor
      securityContext:
        allowPrivilegeEscalation: false
        capabilities: {drop: [ALL]}
  {{- include "separatrix.placement" $executor | nindent 2 }}
{{- end -}}

{{- define "separatrix.placement" -}}
{{- range $field, $value := pick . "nodeSelector" "tolerations" "affinity" -}}
{{- if $value }}
{{ dict $field $value | toYaml }}
{{- end -}}
{{- end -}}
{{- end -}}
