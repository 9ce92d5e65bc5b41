import { grant } from '../types.bicep'

@minLength(3)
param stem string
param location string

// An identity does not cross tenants, so such a partner is given a signed address, and signing takes an account key.
// This account holds nothing but the partners' queues, so the main one can go on refusing keys.
resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: '${stem}partner'
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_ZRS' }
  properties: {
    allowSharedKeyAccess: true
    allowBlobPublicAccess: false
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }
}

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: '${stem}-api'
  location: location
}

resource vault 'Microsoft.KeyVault/vaults@2023-07-01' = {
  name: '${stem}-vault'
  location: location
  properties: {
    tenantId: tenant().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
  }

  resource connection 'secrets' = {
    name: 'partner-storage'
    properties: {
      value: join(
        [
          'DefaultEndpointsProtocol=https'
          'AccountName=${account.name}'
          'AccountKey=${account.listKeys().keys[0].value}'
          'EndpointSuffix=${environment().suffixes.storage}'
        ],
        ';'
      )
    }
  }
}

resource readsConnection 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault::connection
  name: guid(vault::connection.id, identity.id)
  properties: grant(identity.properties.principalId, 'KeyVaultSecretsUser')
}

output accountName string = account.name
output connectionReference string = '@Microsoft.KeyVault(VaultName=${vault.name};SecretName=${vault::connection.name})'
