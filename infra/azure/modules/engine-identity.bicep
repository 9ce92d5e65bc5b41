import { Engine, ResourceNames, grant } from '../types.bicep'

param name string
param location string
param engine Engine
param registryName string
param resourceNames ResourceNames

var names = loadJsonContent('../names.json')

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: name
  location: location
}

resource keys 'Microsoft.Storage/storageAccounts/tableServices/tables@2024-01-01' existing = {
  name: '${resourceNames.storage}/default/${names.keysTable}'
}

resource tape 'Microsoft.Storage/storageAccounts/blobServices/containers@2024-01-01' existing = {
  name: '${resourceNames.storage}/default/${names.tapeContainer}'
}

resource archive 'Microsoft.Storage/storageAccounts/blobServices/containers@2024-01-01' existing = {
  name: '${resourceNames.storage}/default/${names.archiveContainer}'
}

resource exchangeWide 'Microsoft.Storage/storageAccounts/tableServices/tables@2024-01-01' existing = {
  name: '${resourceNames.storage}/default/${names.exchangeWideTable}'
}

resource corrections 'Microsoft.Storage/storageAccounts/queueServices/queues@2024-01-01' existing = {
  name: '${resourceNames.storage}/default/${names.correctionsQueuePrefix}${engine.name}'
}

resource trades 'Microsoft.ServiceBus/namespaces/topics@2024-01-01' existing = {
  name: '${resourceNames.bus}/${names.tradesTopic}'
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = { name: resourceNames.insights }

resource registry 'Microsoft.ContainerRegistry/registries@2023-07-01' existing = { name: registryName }

resource readsKeys 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: keys
  name: guid(keys.id, identity.id)
  properties: grant(identity.properties.principalId, 'TableDataReader')
}

resource writesTape 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: tape
  name: guid(tape.id, identity.id)
  properties: grant(identity.properties.principalId, 'BlobDataContributor')
}

resource writesArchive 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: archive
  name: guid(archive.id, identity.id)
  properties: grant(identity.properties.principalId, 'BlobDataContributor')
}

resource sharesCommands 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: exchangeWide
  name: guid(exchangeWide.id, identity.id)
  properties: grant(identity.properties.principalId, 'TableDataContributor')
}

resource takesCorrections 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: corrections
  name: guid(corrections.id, identity.id)
  properties: grant(identity.properties.principalId, 'QueueMessageProcessor')
}

resource sendsTrades 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: trades
  name: guid(trades.id, identity.id)
  properties: grant(identity.properties.principalId, 'ServiceBusSender')
}

resource sendsTelemetry 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: insights
  name: guid(insights.id, identity.id)
  properties: grant(identity.properties.principalId, 'MetricsPublisher')
}

resource pullsImage 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: registry
  name: guid(registry.id, identity.id)
  properties: grant(identity.properties.principalId, 'AcrPull')
}

resource certificate 'Microsoft.KeyVault/vaults/secrets@2023-07-01' existing = if (engine.?fix != null) {
  name: '${engine.?fix.vault ?? 'none'}/${engine.?fix.certificate ?? 'none'}'
}

resource readsCertificate 'Microsoft.Authorization/roleAssignments@2022-04-01' = if (engine.?fix != null) {
  scope: certificate
  name: guid(certificate.id, identity.id)
  properties: grant(identity.properties.principalId, 'KeyVaultSecretsUser')
}

output clientId string = identity.properties.clientId
output registryServer string = registry.properties.loginServer
