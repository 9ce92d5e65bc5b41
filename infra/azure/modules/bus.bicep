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
        requiresSession: true
        // The longest there is, because a batch trigger does not renew its lock.
        lockDuration: 'PT5M'
        maxDeliveryCount: 10
        deadLetteringOnMessageExpiration: true
      }
    }
  }
}

output namespaceName string = bus.name
output host string = split(split(bus.properties.serviceBusEndpoint, '/')[2], ':')[0]
