access:
  existingSecret: our-keys
persistence:
  existingClaim: our-volume
serviceAccount:
  create: false
  name: our-account
javaOptions: -Xss2m
podLabels: {team: lab-a}
podAnnotations: {example.org/owner: lab-a}
extraEnv:
  - {name: LOGGING_STRUCTURED_FORMAT_CONSOLE, value: ecs}
extraVolumes:
  - {name: scratch, emptyDir: {}}
extraVolumeMounts:
  - {name: scratch, mountPath: /scratch}
