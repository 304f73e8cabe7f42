# From the top of the checkout:
#   docker build -f deploy/images/Dockerfile --target gateway -t ruin/gateway:1.0.0 .
#   docker build -f deploy/images/Dockerfile --target model --build-arg MODEL=nginar -t ruin/model-nginar:1.0.0 .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -Dquick -Dmaven.test.skip -pl "gateway,$(echo model-* | tr ' ' ,)" -am package

# A service writes only to /tmp, and the gateway also to /var/lib/ruin.
FROM eclipse-temurin:17-jre-noble AS service
RUN install -d -o 10001 -g 10001 /var/lib/ruin
COPY deploy/images/ready /usr/local/bin/ready
USER 10001:10001
WORKDIR /app
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENV QUARKUS_HTTP_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["/usr/local/bin/ready"]

FROM service AS model
ARG MODEL
COPY --from=build /src/model-${MODEL}/target/quarkus-app /app
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+UseSerialGC", "-Djava.io.tmpdir=/tmp", "-jar", "/app/quarkus-run.jar"]

# Half of the memory stays outside the heap, for RocksDB and network buffers.
FROM service AS gateway
COPY --from=build /src/gateway/target/quarkus-app /app
ENV RUIN_STATE_DIR=/var/lib/ruin
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-Djava.io.tmpdir=/tmp", "-jar", "/app/quarkus-run.jar"]
