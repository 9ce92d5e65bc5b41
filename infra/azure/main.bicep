metadata description = 'One NomCloud exchange in one resource group. See docs/deploying.md.'

import { Engine, MaintenanceWindow, Partner, Settings } from 'types.bicep'

@description('Starts the name of every resource: small letters and digits.')
@minLength(3)
@maxLength(9)
param prefix string = 'nomcloud'

param location string = resourceGroup().location

@description('This exchange\'s name on the tape and among its partners.')
param exchange string = 'NOM'

@description('The SHA-256, in hex, of a first operator key. The key itself never reaches Azure.')
@minLength(64)
@maxLength(64)
param firstOperatorKeyHash string

@description('A container registry in this resource group.')
param registryName string

@description('The engine\'s image in that registry, such as nomcloud-engine:0.2.0.')
param engineImage string

@minLength(1)
param engines Engine[] = [{ name: 'engine' }]

@description('Partners that have an identity in this tenant.')
param partners Partner[] = []

@description('Keeps the partners\' queues in an account of their own, which can sign addresses for other tenants.')
param partnersInOtherTenants bool = false

@description('When Azure may restart the engines for routine updates.')
param maintenanceWindow MaintenanceWindow = { weekDay: 'Saturday', startHourUtc: 6, durationHours: 8 }

@description('Who is told of alerts.')
param alertEmail string

@description('Units of Premium Service Bus. 0 is the Standard tier, which carries about 300 trades a second.')
@allowed([0, 1, 2, 4, 8, 16])
param busMessagingUnits int = 0

@description('The size of each engine\'s volume. Its throughput grows with it.')
@minValue(100)
param journalGiB int = 256

@description('Further settings for the engines and the Function App, such as NomCloud__SpecialClosures.')
param settings Settings = {}

var stem = '${prefix}${take(uniqueString(resourceGroup().id), 8)}'

module monitoring 'modules/monitoring.bicep' = {
  params: { stem: stem, location: location }
}

module storage 'modules/storage.bicep' = {
  params: { stem: stem, location: location, engines: engines }
}

module partnerAccount 'modules/partner-account.bicep' = if (partnersInOtherTenants) {
  params: { stem: stem, location: location }
}

module partnerQueues 'modules/partner-queues.bicep' = {
  params: {
    accountName: partnersInOtherTenants ? partnerAccount!.outputs.accountName : storage.outputs.accountName
    partners: partners
  }
}

module bus 'modules/bus.bicep' = {
  params: { stem: stem, location: location, messagingUnits: busMessagingUnits }
}

module engineEnvironment 'modules/engine-environment.bicep' = {
  params: {
    stem: stem
    location: location
    engines: engines
    journalGiB: journalGiB
    maintenanceWindow: maintenanceWindow
    workspaceId: monitoring.outputs.workspaceId
  }
}

var sharedSettings = {
  ...settings
  AzureWebJobsStorage__accountName: storage.outputs.accountName
  ServiceBus__fullyQualifiedNamespace: bus.outputs.host
  APPLICATIONINSIGHTS_CONNECTION_STRING: monitoring.outputs.connectionString
  NomCloud__Exchange: exchange
  NomCloud__FirstOperatorKeyHash: firstOperatorKeyHash
}

var resourceNames = {
  storage: storage.outputs.accountName
  bus: bus.outputs.namespaceName
  insights: monitoring.outputs.insightsName
}

module engineApps 'modules/engine.bicep' = [
  for engine in engines: {
    params: {
      appName: '${prefix}-${engine.name}'
      location: location
      engine: engine
      environmentId: engineEnvironment.outputs.id
      registryName: registryName
      image: engineImage
      resourceNames: resourceNames
      settings: sharedSettings
    }
  }
]

var engineUrls = toObject(
  engines,
  engine => engine.name,
  engine => 'https://${prefix}-${engine.name}.${engineEnvironment.outputs.domain}'
)

var reachablePartners = filter(partners, partner => partner.?queue != null)

module functionApp 'modules/function-app.bicep' = {
  params: {
    stem: stem
    location: location
    resourceNames: resourceNames
    packageUrl: storage.outputs.packageUrl
    settings: {
      ...sharedSettings
      ...(partnersInOtherTenants ? { NomCloud__PartnerStorage: partnerAccount!.outputs.connectionReference } : {})
      ...toObject(items(engineUrls), url => 'NomCloud__Engines__${url.key}', url => url.value)
      ...toObject(reachablePartners, partner => 'NomCloud__Partners__${partner.name}__Queue', partner => partner.queue!)
    }
  }
}

module alerts 'modules/alerts.bicep' = {
  params: { stem: stem, location: location, email: alertEmail, engines: engines, resourceNames: resourceNames }
}

output functionAppName string = functionApp.outputs.name
output api string = functionApp.outputs.url

@description('The identity that sends to partners.')
output functionAppPrincipalId string = functionApp.outputs.principalId
output engineUrls object = engineUrls

@description('Give each partner its own.')
output partnerQueues object = partnerQueues.outputs.urls
