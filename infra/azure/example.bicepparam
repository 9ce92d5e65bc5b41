using 'main.bicep'

param registryName = 'myregistry'
param engineImage = 'nomcloud-engine:0.2.0'
param alertEmail = 'operations@example.com'

// No key has this hash. Replace it with the hash of your own.
param firstOperatorKeyHash = '0000000000000000000000000000000000000000000000000000000000000000'

param engines = [
  { name: 'atol', fix: { port: 9878, vault: 'myvault', certificate: 'fix' } }
  { name: 'mtoz' }
]
param partners = [
  {
    name: 'BX'
    principalId: '00000000-0000-0000-0000-000000000000'
    queue: 'https://theiraccount.queue.example.com/partner-nom'
  }
]
param partnersInOtherTenants = true
param settings = { NomCloud__ConfirmRulings: 'true' }
