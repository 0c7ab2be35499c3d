metadata description = 'Floorwalker on a Flex Consumption plan. docs/azure.md walks through a deployment.'

@description('The Function App, which answers at https://NAME.azurewebsites.net. It must be unused in all of Azure.')
@minLength(2)
@maxLength(50)
param name string

@description('A region that offers Flex Consumption.')
param location string = resourceGroup().location

@description('GitHub__AppId')
@minLength(1)
param appId string

@description('GitHub__PrivateKey')
@minLength(1)
@secure()
param privateKey string

@description('GitHub__WebhookSecret')
@minLength(1)
@secure()
param webhookSecret string

@description('GitHub__ApiUrl')
param apiUrl string = 'https://api.github.com'

@description('Index__Url, which may hold credentials: no index is asked when it is empty.')
@secure()
param indexUrl string

@description('Index__Repositories: those that an index with credentials serves.')
param indexRepositories string = ''

@description('Index__UrlBlob: CONTAINER/NAME of a blob that holds the address of the index, if its token expires.')
param indexUrlBlob string = ''

@description('GitHub__Owners: the accounts that the bot serves. Anyone when empty.')
param owners string = ''

@description('Docs__Url: where the manual is published, so that rules can link to their pages.')
param docsUrl string = ''

@description('OTEL_EXPORTER_OTLP_ENDPOINT: where metrics and traces are sent. Nowhere when empty.')
param otlpEndpoint string = ''

@description('The most instances that each group of functions scales out to.')
@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 40

// Storage accounts and vaults have names of at most 24 characters, unique in all of Azure.
var uniqueName = 'floorwalker${uniqueString(resourceGroup().id, name)}'

// Assigned by the user, so that its roles exist before the app first reads its package and its secrets.
resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: name
  location: location
}

module storage 'storage.bicep' = {
  params: { name: uniqueName, location: location, principalId: identity.properties.principalId }
}

module vault 'vault.bicep' = {
  params: {
    name: uniqueName
    location: location
    principalId: identity.properties.principalId
    privateKey: privateKey
    webhookSecret: webhookSecret
    indexUrl: indexUrl
  }
}

module monitoring 'monitoring.bicep' = {
  params: { name: '${name}-logs', location: location, principalId: identity.properties.principalId }
}

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: name
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

var settings = {
  AzureWebJobsStorage__blobServiceUri: storage.outputs.blobEndpoint
  AzureWebJobsStorage__queueServiceUri: storage.outputs.queueEndpoint
  AzureWebJobsStorage__credential: 'managedidentity'
  AzureWebJobsStorage__clientId: identity.properties.clientId
  APPLICATIONINSIGHTS_CONNECTION_STRING: monitoring.outputs.connectionString
  APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'Authorization=AAD;ClientId=${identity.properties.clientId}'
  GitHub__AppId: appId
  GitHub__ApiUrl: apiUrl
  GitHub__PrivateKey: vault.outputs.references.privateKey
  GitHub__WebhookSecret: vault.outputs.references.webhookSecret
  Index__Url: vault.outputs.references.indexUrl
  Index__Repositories: indexRepositories
  Index__UrlBlob: indexUrlBlob
  GitHub__Owners: owners
  Docs__Url: docsUrl
  OTEL_EXPORTER_OTLP_ENDPOINT: otlpEndpoint
}

resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identity.id}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    siteConfig: {
      minTlsVersion: '1.2'
      appSettings: map(items(settings), setting => { name: setting.key, value: setting.value })
    }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: storage.outputs.packageContainer
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: 2048
        maximumInstanceCount: maximumInstanceCount
        // A cold start can outlast the ten seconds that GitHub waits for an answer.
        alwaysReady: [{ name: 'http', instanceCount: 1 }]
      }
    }
  }
}

output webhookUrl string = 'https://${app.properties.defaultHostName}/api/webhook'
output healthUrl string = 'https://${app.properties.defaultHostName}/api/health'
output readyUrl string = 'https://${app.properties.defaultHostName}/api/ready'
