# docker build --tag separatrix:0.1.0 .
# docker build --tag separatrix:0.1.0-spark --target spark .

# The executors must run the same version: see spark.executor.image in the chart.
ARG SPARK_IMAGE=apache/spark:4.3.0-scala2.13-java25-ubuntu

FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml pom.xml
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true package

FROM eclipse-temurin:25-jre-noble AS runtime
RUN groupadd --gid 10001 separatrix \
    && useradd --uid 10001 --gid 10001 --no-log-init --no-create-home --home-dir /tmp separatrix \
    && install --directory --owner 10001 --group 10001 /var/lib/separatrix
COPY --from=build /build/target/separatrix.jar /opt/separatrix/separatrix.jar
# A heap size in JDK_JAVA_OPTIONS wins over this one.
ENV JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=75
ENV SERVER_ADDRESS=0.0.0.0
ENV SEPARATRIX_DATADIR=/var/lib/separatrix
USER 10001:10001
WORKDIR /var/lib/separatrix
VOLUME /var/lib/separatrix
EXPOSE 8080
# The base image need not have an HTTP client.
HEALTHCHECK --interval=10s --start-period=10m CMD ["bash", "-c", \
    "exec 3<>/dev/tcp/127.0.0.1/${SERVER_PORT:-8080} && printf 'GET /actuator/health/readiness HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.1 200' <&3"]
# In a small container Java would choose the serial collector, whose generations leave less room for one large tensor.
ENTRYPOINT ["java", "--add-modules=jdk.incubator.vector", "-XX:+UseG1GC", "-XX:+UseTransparentHugePages", \
    "-jar", "/opt/separatrix/separatrix.jar"]

FROM ${SPARK_IMAGE} AS spark-distribution

# The service with what it needs to launch Spark drivers.
FROM runtime AS spark
COPY --from=spark-distribution /opt/spark/bin /opt/spark/bin
COPY --from=spark-distribution /opt/spark/jars /opt/spark/jars
COPY --from=spark-distribution /opt/spark/RELEASE /opt/spark/RELEASE
ENV SPARK_HOME=/opt/spark

# Last, so that it is the default.
FROM runtime AS service
