import { Partner, grant } from '../types.bicep'

param accountName string
param partners Partner[]

var names = loadJsonContent('../names.json')

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' existing = { name: accountName }

resource inbound 'Microsoft.Storage/storageAccounts/queueServices/queues@2024-01-01' = [
  for partner in partners: { name: '${accountName}/default/${names.partnerQueuePrefix}${toLower(partner.name)}' }
]

// A partner can add to its own queue and do nothing else, so the queue says who sent a message.
resource partnerSends 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (partner, index) in partners: {
    scope: inbound[index]
    name: guid(inbound[index].id, partner.principalId)
    properties: grant(partner.principalId, 'QueueMessageSender')
  }
]

output urls object = toObject(
  partners,
  partner => partner.name,
  partner => '${account.properties.primaryEndpoints.queue}${names.partnerQueuePrefix}${toLower(partner.name)}'
)
