import { Engine, ResourceNames } from '../types.bicep'

param stem string
param location string
param email string
param engines Engine[]
param resourceNames ResourceNames

var busAlerts = [
  { metric: 'DeadletteredMessages', of: 'Maximum', above: 0, meaning: 'Service Bus gave up delivering a message.' }
  { metric: 'ActiveMessages', of: 'Maximum', above: 50000, meaning: 'Trades arrive faster than they are stored.' }
  { metric: 'ThrottledRequests', of: 'Total', above: 0, meaning: 'The namespace is too small.' }
]

// An entry that carries an exception is filed under exceptions, with its text among the dimensions.
var entries = 'union traces, exceptions | extend text = strcat(message, tostring(customDimensions))'

var onEntries = map(loadJsonContent('../log-alerts.json'), alert => {
  ...alert
  query: '${entries} | where text contains_cs "${alert.text}"'
  operator: 'GreaterThan'
  threshold: 0
})

var onTimers = map(['ReadPartnerQueues', 'RunJobs'], timer => {
  name: 'timer-stopped-${timer}'
  severity: 1
  meaning: 'The timer ${timer} has not run for 10 minutes.'
  query: 'traces | where message == "Heartbeat of the timer ${timer}"'
  operator: 'LessThan'
  threshold: 1
})

// An engine that dies says nothing, so the alert is for the lack of a recent report that it is ready.
var onEngines = flatten(map(engines, engine => [
  {
    name: 'engine-down-${engine.name}'
    severity: 0
    meaning: 'The engine ${engine.name} is not taking commands.'
    query: join(
      [
        'customMetrics'
        'where name == "nomcloud.engine.ready" and cloud_RoleInstance == "${engine.name}"'
        'where valueMax >= 1 and timestamp > ago(5m)'
      ],
      ' | '
    )
    operator: 'LessThan'
    threshold: 1
  }
  {
    name: 'engine-looping-${engine.name}'
    severity: 0
    meaning: 'The engine ${engine.name} has started three times in 10 minutes.'
    query: 'traces | where cloud_RoleInstance == "${engine.name}" and message contains_cs "is listening on"'
    operator: 'GreaterThan'
    threshold: 2
  }
]))

resource bus 'Microsoft.ServiceBus/namespaces@2024-01-01' existing = { name: resourceNames.bus }

resource insights 'Microsoft.Insights/components@2020-02-02' existing = { name: resourceNames.insights }

resource operators 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: '${stem}-operators'
  location: 'global'
  properties: {
    groupShortName: 'nomcloud'
    enabled: true
    emailReceivers: [{ name: 'operators', emailAddress: email, useCommonAlertSchema: true }]
  }
}

resource fromBus 'Microsoft.Insights/metricAlerts@2018-03-01' = [
  for alert in busAlerts: {
    name: '${stem}-${alert.metric}'
    location: 'global'
    properties: {
      description: alert.meaning
      severity: 1
      enabled: true
      scopes: [bus.id]
      evaluationFrequency: 'PT1M'
      windowSize: 'PT5M'
      criteria: {
        'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
        allOf: [
          {
            criterionType: 'StaticThresholdCriterion'
            name: alert.metric
            metricName: alert.metric
            timeAggregation: alert.of
            operator: 'GreaterThan'
            threshold: alert.above
          }
        ]
      }
      actions: [{ actionGroupId: operators.id }]
    }
  }
]

resource fromLogs 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in [...onEntries, ...onTimers, ...onEngines]: {
    name: '${stem}-${alert.name}'
    location: location
    properties: {
      description: alert.meaning
      severity: alert.severity
      enabled: true
      scopes: [insights.id]
      evaluationFrequency: 'PT5M'
      windowSize: 'PT10M'
      // An alert that resolves itself is sent once while it lasts, so a second case's deadline would go untold.
      autoMitigate: !contains(alert, 'text')
      criteria: {
        allOf: [
          {
            query: alert.query
            timeAggregation: 'Count'
            operator: alert.operator
            threshold: alert.threshold
          }
        ]
      }
      actions: { actionGroups: [operators.id] }
    }
  }
]
