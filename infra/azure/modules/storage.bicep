import { Engine, Partner, grant } from '../types.bicep'

@minLength(3)
param stem string
param location string
param engines Engine[]
param partners Partner[]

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
      deleteRetentionPolicy: { enabled: true, days: 30 }
      containerDeleteRetentionPolicy: { enabled: true, days: 30 }
    }

    resource tape 'containers' = { name: names.tapeContainer }

    resource package 'containers' = { name: 'function-app' }
  }

  resource tables 'tableServices' = {
    name: 'default'

    resource keys 'tables' = { name: names.keysTable }
  }

  resource queues 'queueServices' = {
    name: 'default'

    resource corrections 'queues' = [for engine in engines: { name: '${names.correctionsQueuePrefix}${engine.name}' }]

    resource inbound 'queues' = [
      for partner in partners: { name: '${names.partnerQueuePrefix}${toLower(partner.name)}' }
    ]
  }
}

// A partner can add to its own queue and do nothing else, so the queue says who sent a message.
resource partnerSends 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (partner, index) in partners: {
    scope: account::queues::inbound[index]
    name: guid(account::queues::inbound[index].id, partner.principalId)
    properties: grant(partner.principalId, 'QueueMessageSender')
  }
]

output accountName string = account.name
output packageUrl string = '${account.properties.primaryEndpoints.blob}${account::blobs::package.name}'
output partnerQueueUrls object = toObject(
  partners,
  partner => partner.name,
  partner => '${account.properties.primaryEndpoints.queue}${names.partnerQueuePrefix}${toLower(partner.name)}'
)
