ARG BASE=debian:12-slim

# The toolchain and a finished build. Usable by itself: docker build --target build .
FROM ${BASE} AS build
WORKDIR /cycledg
COPY . .
RUN ./cycledg --version
CMD ["bash"]

FROM ${BASE}
RUN mkdir -p /usr/share/man/man1 /out \
    && apt-get update \
    && apt-get install -y --no-install-recommends default-jre-headless \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home cycledg
COPY --from=build /cycledg/target/cycledg-cli.jar /cycledg/cmake/docker-entry /opt/cycledg/
COPY instances/examples /opt/cycledg/examples
ENV CYCLEDG_CACHE=/out/cache LC_ALL=C.UTF-8 OPENBLAS_NUM_THREADS=1
WORKDIR /out
# It gives up root before Java starts. A USER line could not write to a folder that Docker has made.
ENTRYPOINT ["/opt/cycledg/docker-entry"]
