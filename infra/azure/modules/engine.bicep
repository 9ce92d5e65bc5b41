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
}

resource app 'Microsoft.App/containerApps@2025-01-01' = {
  name: appName
  location: location
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identityId}': {} } }
  properties: {
    environmentId: environmentId
    workloadProfileName: 'Consumption'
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
      // A journal has one writer, so an exchange grows by adding engines, never replicas.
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
          resources: { cpu: 4, memory: '8Gi' }
          env: map(items(engineSettings), setting => { name: setting.key, value: setting.value })
          volumeMounts: [
            { volumeName: 'journal', mountPath: '/data' }
            ...map(fix, _ => { volumeName: 'tls', mountPath: '/tls' })
          ]
          probes: [
            // The port opens only once the journal has been replayed.
            { type: 'Startup', httpGet: { path: '/health', port: httpPort }, periodSeconds: 30, failureThreshold: 10 }
            { type: 'Liveness', httpGet: { path: '/health', port: httpPort }, periodSeconds: 10, timeoutSeconds: 5 }
            { type: 'Readiness', httpGet: { path: '/ready', port: httpPort }, periodSeconds: 5, timeoutSeconds: 5 }
          ]
        }
      ]
    }
  }
}
