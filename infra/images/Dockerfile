# One target for each service. Package first, then build from the repository's root:
#   ./mvnw package -DskipTests
#   docker build -f infra/images/Dockerfile --target study-service -t somnigraph/study-service:0.2.0 .

# Not Alpine: ONNX Runtime needs glibc.
FROM eclipse-temurin:17-jre-noble AS java

FROM java AS runtime
# A new volume takes its owner from the folder that it is mounted on.
RUN install -d -o 10001 -g 10001 /var/lib/somnigraph/blobs
USER 10001:10001
WORKDIR /app
# Half of the memory limit is left for gRPC's buffers and the JVM. Addresses are kept 5 s, not 30: pods move.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-Dsun.net.inetaddr.ttl=5", "-Duser.home=/tmp", "-jar", "quarkus-run.jar"]

FROM runtime AS ingest-service
COPY ingest-service/target/quarkus-app/ ./
EXPOSE 8081 9001

FROM runtime AS feature-service
COPY feature-service/target/quarkus-app/ ./
EXPOSE 8082 9002

FROM runtime AS inference-service
ENV ORT_DISABLE_TELEMETRY=1
COPY inference-service/target/quarkus-app/ ./
EXPOSE 8083 9003
# A smaller heap, since the models get what it leaves. The serial collector needs the least memory beside it.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=26", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError", "-Dsun.net.inetaddr.ttl=5", "-Duser.home=/tmp", "-jar", "quarkus-run.jar"]

FROM runtime AS study-service
COPY study-service/target/quarkus-app/ ./
EXPOSE 8080

# Needs: ./mvnw -Pgpu -pl inference-service -am package -DskipTests
FROM nvidia/cuda:12.8.1-cudnn-runtime-ubuntu24.04 AS inference-service-gpu
COPY --from=java /opt/java/openjdk /opt/java/openjdk
ENV PATH=/opt/java/openjdk/bin:$PATH LANG=C.UTF-8
ENV ORT_DISABLE_TELEMETRY=1
RUN install -d -o 10001 -g 10001 /var/lib/somnigraph/blobs
USER 10001:10001
WORKDIR /app
COPY inference-service/target/quarkus-app-gpu/ ./
EXPOSE 8083 9003
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=25", "-XX:+ExitOnOutOfMemoryError", "-Dsun.net.inetaddr.ttl=5", "-Duser.home=/tmp", "-jar", "quarkus-run.jar"]
