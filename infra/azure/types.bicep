@export()
type Engine = {
  @description('Small letters and digits, since it becomes part of a setting\'s name. It can never change.')
  @minLength(1)
  @maxLength(12)
  name: string

  @description('Without it, FIX is off.')
  fix: Fix?
}

@description('A logon carries a key, so FIX is offered only over TLS.')
type Fix = {
  @description('The public port, different for each engine.')
  port: int

  @description('A key vault in this resource group that uses Azure roles.')
  vault: string

  @description('The name there of a certificate in PEM form, with its private key.')
  certificate: string
}

@export()
type Partner = {
  @description('The exchange\'s name, in letters and digits.')
  name: string

  @description('The object id, in this tenant, of the identity that the partner sends with.')
  principalId: string

  @description('The URL of our queue in its account, to which the Function App\'s identity may send.')
  queue: string?
}

@export()
type MaintenanceWindow = {
  weekDay: 'Monday' | 'Tuesday' | 'Wednesday' | 'Thursday' | 'Friday' | 'Saturday' | 'Sunday'

  @minValue(0)
  @maxValue(23)
  startHourUtc: int

  @minValue(8)
  @maxValue(24)
  durationHours: int
}

@export()
type Settings = {
  *: string
}

@export()
type ResourceNames = {
  storage: string
  bus: string
  insights: string
}

@export()
@description('The properties of a role assignment.')
func grant(principalId string, role string) object => {
  principalId: principalId
  principalType: 'ServicePrincipal'
  roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', builtInRoles[role])
}

var builtInRoles = {
  AcrPull: '7f951dda-4ed3-4680-a7ca-43fe172d538d'
  BlobDataContributor: 'ba92f5b4-2d11-453d-a403-e96b0029c9fe'
  BlobDataOwner: 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b'
  KeyVaultSecretsUser: '4633458b-17de-408a-b874-0445c86b69e6'
  MetricsPublisher: '3913510d-42f4-4e42-8a64-420c390055eb'
  QueueDataContributor: '974c5e8b-45b9-4653-ba55-5f855dd0fb88'
  QueueMessageProcessor: '8a0f0c08-91a1-4084-bc3d-661d67233fed'
  QueueMessageSender: 'c6a89b2d-59bc-44d0-9896-0f6e12d7b80a'
  ServiceBusDataOwner: '090c5cfd-751d-490a-894a-3ce6f1109419'
  ServiceBusSender: '69a216fc-b8fb-44d8-bc22-1f3c2cd27a39'
  TableDataContributor: '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3'
  TableDataReader: '76199698-9eea-4c19-bc75-cec21354c6b6'
}
