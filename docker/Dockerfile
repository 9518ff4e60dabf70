# Build from the project's root: docker build -f docker/Dockerfile -t restaple .
FROM maven:3.9.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package \
    && jar xf target/restaple-*.zip \
    && mv restaple-* /opt/restaple \
    && chmod +x /opt/restaple/restaple

# Ubuntu 24.04, since the OCR libraries need glibc 2.34 or newer. The image includes curl.
FROM eclipse-temurin:17.0.15_6-jre-noble
COPY --from=build /opt/restaple /opt/restaple
# The first run saves the loaded classes beside the jar, which only root may write to.
RUN /opt/restaple/restaple --version \
    && useradd --uid 10001 --create-home restaple \
    && install -d -o restaple -g restaple /srv/restaple /srv/restaple/channels \
       /srv/restaple/config /srv/restaple/data /srv/restaple/output /srv/restaple/watch \
    && chmod 0700 /srv/restaple/data
USER 10001
WORKDIR /srv/restaple
ENV RESTAPLE_SERVER__HOST=0.0.0.0
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s \
    CMD ["curl", "-fsS", "http://127.0.0.1:8000/health/ready"]
ENTRYPOINT ["/opt/restaple/restaple"]
CMD ["serve"]
