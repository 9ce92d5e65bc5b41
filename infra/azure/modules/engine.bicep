import { Engine, ResourceNames, Settings } from '../types.bicep'

param appName string
param location string
param engine Engine
param environmentId string
param registryName string
param image string
param resourceNames ResourceNames
param settings Settings

var httpPort = 8080
var fixPort = 9878
var fix = engine.?fix == null ? [] : [engine.fix!]
var identityId = resourceId('Microsoft.ManagedIdentity/userAssignedIdentities', appName)

module identity 'engine-identity.bicep' = {
  params: {
    name: appName
    location: location
    engine: engine
    registryName: registryName
    resourceNames: resourceNames
  }
}

var fixSettings = {
  NomCloud__Engine__FixPort: string(fixPort)
  NomCloud__Engine__FixCertificate: '/tls/fix.pem'
}

var engineSettings = {
  ...settings
  ...(empty(fix) ? {} : fixSettings)
  AZURE_CLIENT_ID: identity.outputs.clientId
  NomCloud__Engine__Name: engine.name
  // A new revision follows the old one's journal until it is warm, and then asks it to hand over.
  NomCloud__Engine__Standby: 'true'
  NomCloud__Engine__Archive: 'true'
  NomCloud__Engine__ExchangeWide: 'true'
}

resource app 'Microsoft.App/containerApps@2025-01-01' = {
  name: appName
  location: location
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identityId}': {} } }
  properties: {
    environmentId: environmentId
    workloadProfileName: 'engines'
    configuration: {
      activeRevisionsMode: 'Single'
      registries: [{ server: identity.outputs.registryServer, identity: identityId }]
      ingress: {
        external: true
        targetPort: httpPort
        allowInsecure: false
        additionalPortMappings: map(fix, gateway => { external: true, targetPort: fixPort, exposedPort: gateway.port })
      }
      secrets: map(fix, gateway => {
        name: 'fix'
        keyVaultUrl: 'https://${gateway.vault}${environment().suffixes.keyvaultDns}/secrets/${gateway.certificate}'
        identity: identityId
      })
    }
    template: {
      // A revision needs all its replicas ready, and a standby never is. An exchange grows by adding engines.
      scale: { minReplicas: 1, maxReplicas: 1 }
      terminationGracePeriodSeconds: 60
      volumes: [
        { name: 'journal', storageType: 'NfsAzureFile', storageName: 'journal-${engine.name}' }
        ...map(fix, _ => { name: 'tls', storageType: 'Secret', secrets: [{ secretRef: 'fix', path: 'fix.pem' }] })
      ]
      containers: [
        {
          name: 'engine'
          image: '${identity.outputs.registryServer}/${image}'
          resources: { cpu: 3, memory: '12Gi' }
          env: map(items(engineSettings), setting => { name: setting.key, value: setting.value })
          volumeMounts: [
            { volumeName: 'journal', mountPath: '/data' }
            ...map(fix, _ => { volumeName: 'tls', mountPath: '/tls' })
          ]
          probes: [
            // The port opens only once the journal has been replayed. Both thresholds are the most that Azure takes.
            { type: 'Startup', httpGet: { path: '/health', port: httpPort }, periodSeconds: 1, failureThreshold: 240 }
            { type: 'Liveness', httpGet: { path: '/health', port: httpPort }, periodSeconds: 10, timeoutSeconds: 5 }
            { type: 'Readiness', httpGet: { path: '/ready', port: httpPort }, periodSeconds: 1, failureThreshold: 48 }
          ]
        }
      ]
    }
  }
}
