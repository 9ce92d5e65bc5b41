# The matching engine. Build it from the repository's root:
#   docker build -f infra/containers/Dockerfile -t nomcloud-engine .
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled

FROM ${SDK_IMAGE} AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY global.json Directory.* .editorconfig ./
COPY contracts contracts
COPY engine engine
# Compiled ahead of time for the image's processor, so that the first orders do not wait for the compiler.
RUN dotnet publish engine/NomCloud.Engine --output /engine --disable-build-servers \
      --use-current-runtime --no-self-contained -p:PublishReadyToRun=true \
      -p:UseAppHost=false -p:RunAnalyzers=false -p:PublishDocumentationFile=false \
      -p:PublishReferencesDocumentationFiles=false \
    && mkdir /data

# No shell, no package manager and no time zone data: the engine carries its own.
FROM ${RUNTIME_IMAGE}
COPY --from=build /engine /engine
COPY --from=build --chown=1654:1654 /data /data
USER 1654:1654
ENV NomCloud__Engine__Address=0.0.0.0 \
    NomCloud__Engine__Port=8080 \
    NomCloud__Engine__Data=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["dotnet", "/engine/NomCloud.Engine.dll"]
