import { Engine } from '../types.bicep'

@minLength(3)
param stem string
param location string
param engines Engine[]

var names = loadJsonContent('../names.json')

// The Function App creates its own tables and queues. These are the ones on which someone else is given a role.
resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: stem
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_ZRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    defaultToOAuthAuthentication: true
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobs 'blobServices' = {
    name: 'default'
    properties: {
      // Soft delete would keep, and bill, a copy of each tape blob every time that it is overwritten.
      deleteRetentionPolicy: { enabled: false }
      containerDeleteRetentionPolicy: { enabled: true, days: 30 }
    }

    resource tape 'containers' = { name: names.tapeContainer }

    resource archive 'containers' = { name: names.archiveContainer }

    resource package 'containers' = { name: 'function-app' }
  }

  resource tables 'tableServices' = {
    name: 'default'

    resource keys 'tables' = { name: names.keysTable }

    resource exchangeWide 'tables' = { name: names.exchangeWideTable }
  }

  resource queues 'queueServices' = {
    name: 'default'

    resource corrections 'queues' = [for engine in engines: { name: '${names.correctionsQueuePrefix}${engine.name}' }]
  }
}

output accountName string = account.name
output packageUrl string = '${account.properties.primaryEndpoints.blob}${account::blobs::package.name}'
