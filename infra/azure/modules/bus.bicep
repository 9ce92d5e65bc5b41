param stem string
param location string
param messagingUnits int

var names = loadJsonContent('../names.json')

resource bus 'Microsoft.ServiceBus/namespaces@2024-01-01' = {
  name: '${stem}-bus'
  location: location
  sku: messagingUnits == 0 ? { name: 'Standard' } : { name: 'Premium', capacity: messagingUnits }
  properties: {
    disableLocalAuth: true
    minimumTlsVersion: '1.2'
  }

  resource trades 'topics' = {
    name: names.tradesTopic
    properties: {
      requiresDuplicateDetection: true
      duplicateDetectionHistoryTimeWindow: 'PT10M'
      // A partitioned topic would refuse the engine's batches, which mix underlyings.
      enablePartitioning: false
      supportOrdering: true
      maxSizeInMegabytes: messagingUnits == 0 ? 5120 : 81920
    }

    resource postTrade 'subscriptions' = {
      name: names.postTradeSubscription
      properties: {
        // A batch trigger serves one session at a time, so a busy underlying would starve the others.
        requiresSession: false
        // A batch trigger does not renew its locks, and what a dead instance held waits for them to expire.
        lockDuration: 'PT1M'
        maxDeliveryCount: 10
        deadLetteringOnMessageExpiration: true
      }
    }
  }
}

output namespaceName string = bus.name
output host string = split(split(bus.properties.serviceBusEndpoint, '/')[2], ':')[0]
