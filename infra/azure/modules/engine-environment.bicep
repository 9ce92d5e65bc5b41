import { Engine, MaintenanceWindow } from '../types.bicep'

param stem string
param location string
param engines Engine[]

@description('Container logs go here, for an engine that fails before its telemetry starts.')
param workspaceId string

param journalGiB int
param maintenanceWindow MaintenanceWindow

resource network 'Microsoft.Network/virtualNetworks@2024-05-01' = {
  name: '${stem}-network'
  location: location
  properties: {
    addressSpace: { addressPrefixes: ['10.40.0.0/16'] }
    subnets: [
      {
        name: 'engines'
        properties: {
          addressPrefix: '10.40.0.0/24'
          serviceEndpoints: [{ service: 'Microsoft.Storage' }]
          delegations: [{ name: 'apps', properties: { serviceName: 'Microsoft.App/environments' } }]
        }
      }
    ]
  }

  resource subnet 'subnets' existing = { name: 'engines' }
}

// An NFS share is mounted without a key, and admits only the engines' subnet. Container Apps mounts it without TLS.
resource journals 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: '${stem}journal'
  location: location
  kind: 'FileStorage'
  sku: { name: 'Premium_ZRS' }
  properties: {
    allowSharedKeyAccess: false
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: false
    networkAcls: {
      defaultAction: 'Deny'
      virtualNetworkRules: [{ id: network::subnet.id }]
    }
  }

  resource files 'fileServices' = {
    name: 'default'

    resource shares 'shares' = [
      for engine in engines: {
        name: 'journal-${engine.name}'
        properties: { enabledProtocols: 'NFS', rootSquash: 'NoRootSquash', shareQuota: journalGiB }
      }
    ]
  }
}

resource apps 'Microsoft.App/managedEnvironments@2025-01-01' = {
  name: '${stem}-engines'
  location: location
  properties: {
    vnetConfiguration: { infrastructureSubnetId: network::subnet.id }
    // The Consumption profile takes updates at any hour. In an upgrade each engine needs a second node for a while.
    workloadProfiles: [
      { name: 'Consumption', workloadProfileType: 'Consumption' }
      { name: 'engines', workloadProfileType: 'D4', minimumCount: length(engines), maximumCount: 2 * length(engines) }
    ]
    appLogsConfiguration: { destination: 'azure-monitor' }
    zoneRedundant: true
  }

  resource volumes 'storages' = [
    for (engine, index) in engines: {
      name: 'journal-${engine.name}'
      properties: {
        nfsAzureFile: {
          server: '${journals.name}.file.${environment().suffixes.storage}'
          shareName: '/${journals.name}/${journals::files::shares[index].name}'
          accessMode: 'ReadWrite'
        }
      }
    }
  ]
}

resource maintenance 'Microsoft.App/managedEnvironments/maintenanceConfigurations@2025-07-01' = {
  parent: apps
  name: 'default'
  properties: { scheduledEntries: [maintenanceWindow] }
}

resource containerLogs 'Microsoft.Insights/diagnosticSettings@2021-05-01-preview' = {
  scope: apps
  name: 'container-logs'
  properties: {
    workspaceId: workspaceId
    logs: [{ categoryGroup: 'allLogs', enabled: true }]
  }
}

output id string = apps.id
output domain string = apps.properties.defaultDomain
