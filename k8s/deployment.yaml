# Rendered from the chart by `.ci/deploy render`.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: separatrix-worker
  labels:
    app.kubernetes.io/name: separatrix
    app.kubernetes.io/instance: "separatrix"
    app.kubernetes.io/version: "0.1.0"
    app.kubernetes.io/component: worker
spec:
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: separatrix
      app.kubernetes.io/instance: "separatrix"
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: separatrix
        app.kubernetes.io/instance: "separatrix"
        app.kubernetes.io/version: "0.1.0"
        app.kubernetes.io/component: worker
      annotations:
        checksum/settings: f3aa7c558674233fa411b88d656b2d3ce440ab1748d5e21d1e17d08f266f6f40
    spec:
      serviceAccountName: separatrix
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        runAsGroup: 10001
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: separatrix
          image: "separatrix:0.1.0"
          imagePullPolicy: IfNotPresent
          env:
            - name: JDK_JAVA_OPTIONS
              value: "-XX:MaxRAMPercentage=75"
            - name: SPRING_CONFIG_IMPORT
              value: file:/etc/separatrix/config/application.yaml,configtree:/etc/separatrix/secrets/
          ports:
            - name: http
              containerPort: 8080
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            limits:
              cpu: 2
              memory: 4Gi
            requests:
              cpu: 2
              memory: 4Gi
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop:
              - ALL
            readOnlyRootFilesystem: true
          volumeMounts:
            - {name: config, mountPath: /etc/separatrix/config, readOnly: true}
            - {name: keys, mountPath: /etc/separatrix/secrets/separatrix/access/keys, readOnly: true}
            - {name: data, mountPath: /var/lib/separatrix}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: config
          configMap:
            name: separatrix-worker
        - name: keys
          secret:
            secretName: separatrix-keys
        - name: data
          persistentVolumeClaim:
            claimName: separatrix
        - name: tmp
          emptyDir: {}
