FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /build
COPY pom.xml ./
COPY .mvn .mvn
RUN mvn -B -q dependency:resolve
COPY examples examples
COPY src/main src/main
RUN mvn -B -q -Dmaven.test.skip package \
 && java -Djarmode=tools -jar target/pde-service.jar extract --layers --destination layers

FROM eclipse-temurin:25-jre
# Plots need a font.
RUN apt-get update \
 && apt-get install -y --no-install-recommends fontconfig fonts-dejavu-core \
 && rm -rf /var/lib/apt/lists/*
RUN useradd --system --uid 10001 --no-create-home pde
WORKDIR /app
# From the layer that changes least to the one that changes most.
COPY --from=build /build/layers/dependencies/ ./
COPY --from=build /build/layers/spring-boot-loader/ ./
COPY --from=build /build/layers/snapshot-dependencies/ ./
COPY config/jvm.options config/heap-share config/healthcheck ./
COPY --from=build /build/layers/application/ ./
USER 10001
ENV SERVER_ADDRESS=0.0.0.0 SERVER_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s --start-period=30s CMD ["bash", "healthcheck"]
ENTRYPOINT ["sh", "-fc", "exec java @jvm.options $(sh heap-share java $JAVA_OPTS) -XX:+UseTransparentHugePages $JAVA_OPTS -jar pde-service.jar \"$@\"", "pde-service"]
