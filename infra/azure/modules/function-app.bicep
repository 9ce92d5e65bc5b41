import { ResourceNames, Settings, grant } from '../types.bicep'

param stem string
param location string
param resourceNames ResourceNames
param packageUrl string
param settings Settings

var names = loadJsonContent('../names.json')

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: '${stem}-api'
  location: location
}

resource storage 'Microsoft.Storage/storageAccounts@2024-01-01' existing = { name: resourceNames.storage }

resource postTrade 'Microsoft.ServiceBus/namespaces/topics/subscriptions@2024-01-01' existing = {
  name: '${resourceNames.bus}/${names.tradesTopic}/${names.postTradeSubscription}'
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = { name: resourceNames.insights }

// The Functions host and Durable Functions create containers, queues and tables, so these cover the account.
resource usesStorage 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for name in ['BlobDataOwner', 'QueueDataContributor', 'TableDataContributor']: {
    scope: storage
    name: guid(storage.id, identity.id, name)
    properties: grant(identity.properties.principalId, name)
  }
]

// A mere receiver may not count the waiting messages, and the host would then scale by a guess.
resource receivesTrades 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: postTrade
  name: guid(postTrade.id, identity.id, 'ServiceBusDataOwner')
  properties: grant(identity.properties.principalId, 'ServiceBusDataOwner')
}

resource sendsTelemetry 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: insights
  name: guid(insights.id, identity.id)
  properties: grant(identity.properties.principalId, 'MetricsPublisher')
}

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: '${stem}-plan'
  location: location
  kind: 'functionapp'
  sku: { tier: 'FlexConsumption', name: 'FC1' }
  properties: { reserved: true }
}

var clientId = identity.properties.clientId

var appSettings = {
  ...settings
  AZURE_CLIENT_ID: clientId
  AzureWebJobsStorage__credential: 'managedidentity'
  AzureWebJobsStorage__clientId: clientId
  ServiceBus__credential: 'managedidentity'
  ServiceBus__clientId: clientId
  // The host reads a whole body before the app can refuse it, and would take 100 MiB from anyone.
  FUNCTIONS_REQUEST_BODY_SIZE_LIMIT: '5242880'
  APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'Authorization=AAD;ClientId=${clientId}'
}

resource app 'Microsoft.Web/sites@2024-04-01' = {
  name: '${stem}-api'
  location: location
  kind: 'functionapp,linux'
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identity.id}': {} } }
  dependsOn: [usesStorage, receivesTrades]
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    siteConfig: {
      minTlsVersion: '1.2'
      appSettings: map(items(appSettings), setting => { name: setting.key, value: setting.value })
    }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: packageUrl
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: 2048
        maximumInstanceCount: 100
        // A filing is stamped when the app receives it, so a cold start would come out of the filer's time.
        alwaysReady: [
          { name: 'http', instanceCount: 1 }
          { name: 'durable', instanceCount: 1 }
          { name: 'function:StoreTrades', instanceCount: 1 }
        ]
      }
    }
  }
}

output name string = app.name
output principalId string = identity.properties.principalId
output url string = 'https://${app.properties.defaultHostName}'
