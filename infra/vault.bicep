metadata description = 'The secrets. The app holds only references to them.'

param name string
param location string

@description('The identity that the app runs as.')
param principalId string

@secure()
param privateKey string

@secure()
param webhookSecret string

@secure()
param indexUrl string

var readerRole = '4633458b-17de-408a-b874-0445c86b69e6' // Key Vault Secrets User

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' = {
  name: name
  location: location
  properties: {
    tenantId: subscription().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
  }

  resource key 'secrets' = {
    name: 'github-private-key'
    properties: { value: privateKey }
  }

  resource webhook 'secrets' = {
    name: 'github-webhook-secret'
    properties: { value: webhookSecret }
  }

  resource index 'secrets' = if (!empty(indexUrl)) {
    name: 'index-url'
    properties: { value: indexUrl }
  }
}

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(vault.id, principalId, readerRole)
  scope: vault
  properties: {
    principalId: principalId
    principalType: 'ServicePrincipal'
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', readerRole)
  }
}

// With the version, a changed secret changes the setting, so the app takes it at once and not within a day.
func referenceTo(versionedUri string) string => '@Microsoft.KeyVault(SecretUri=${versionedUri})'

output references { privateKey: string, webhookSecret: string, indexUrl: string } = {
  privateKey: referenceTo(vault::key.properties.secretUriWithVersion)
  webhookSecret: referenceTo(vault::webhook.properties.secretUriWithVersion)
  #disable-next-line outputs-should-not-contain-secrets // It tells only whether there is an index.
  indexUrl: empty(indexUrl) ? '' : referenceTo(vault::index!.properties.secretUriWithVersion)
}
