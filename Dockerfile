FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package

# RocksDB needs glibc and libstdc++, so this is not an Alpine image.
FROM eclipse-temurin:17-jre
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --system spanwatch && install -d -o spanwatch /data
COPY --from=build /source/app/target/lib /opt/spanwatch/lib
COPY --from=build /source/app/target/spanwatch.jar /source/spanwatch /opt/spanwatch/
USER spanwatch
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/opt/spanwatch/spanwatch"]
CMD ["serve", "--config", "/config", "--data", "/data", "--host", "0.0.0.0"]
