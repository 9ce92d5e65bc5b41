# The engine beside Microsoft's emulators, for a Function App run with `func start`. See docs/local-platform.md.
name: nomcloud

x-sql: &sql
  ACCEPT_EULA: ${ACCEPT_EULA:?Set it to Y to accept the licences of SQL Server and the Service Bus emulator}
  MSSQL_SA_PASSWORD: ${SQL_PASSWORD:?Choose a strong password for the emulator's database}

services:
  azurite:
    image: mcr.microsoft.com/azure-storage/azurite:3.35.0
    command: >-
      azurite --location /data --silent --disableTelemetry --skipApiVersionCheck --disableProductStyleUrl
      --blobHost 0.0.0.0 --queueHost 0.0.0.0 --tableHost 0.0.0.0
    ports: ["127.0.0.1:10000-10002:10000-10002"]
    volumes: ["storage:/data"]
    stop_grace_period: 1m

  sql:
    image: mcr.microsoft.com/mssql/server:2022-latest
    environment: *sql

  servicebus:
    image: mcr.microsoft.com/azure-messaging/servicebus-emulator:latest
    depends_on: [sql]
    environment:
      <<: *sql
      SQL_SERVER: sql
    ports: ["127.0.0.1:5672:5672"]
    volumes: ["./servicebus-emulator.json:/ServiceBus_Emulator/ConfigFiles/Config.json:ro"]

  engine:
    build:
      context: ../..
      dockerfile: infra/containers/Dockerfile
    depends_on: [azurite, servicebus]
    environment:
      AzureWebJobsStorage: UseDevelopmentStorage=true;DevelopmentStorageProxyUri=http://azurite
      ServiceBus: Endpoint=sb://servicebus;SharedAccessKeyName=RootManageSharedAccessKey;SharedAccessKey=SAS_KEY_VALUE;UseDevelopmentEmulator=true
      NomCloud__FirstOperatorKeyHash: ${OPERATOR_KEY_HASH:?Set it to the SHA-256 of a first operator key}
      NomCloud__Engine__FixPort: 9878
    ports: ["127.0.0.1:7072:8080", "127.0.0.1:7073:9878"]
    volumes: ["journal:/data"]
    stop_grace_period: 1m

volumes:
  storage:
  journal:
