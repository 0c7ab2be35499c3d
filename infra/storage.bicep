metadata description = 'The account for the job queues, the locks, the cache and the Functions host. It takes no key.'

@minLength(3)
param name string
param location string

@description('The identity that the app runs as.')
param principalId string

var roles = {
  // The Functions host asks for Owner on its own account. Leases and the cache need only Contributor.
  blobDataOwner: 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b'
  queueDataContributor: '974c5e8b-45b9-4653-ba55-5f855dd0fb88'
}

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowBlobPublicAccess: false
    allowSharedKeyAccess: false
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobs 'blobServices' = {
    name: 'default'
    properties: { lastAccessTimeTrackingPolicy: { enable: true, name: 'AccessTimeTracking' } }

    resource packages 'containers' = {
      name: 'packages'
    }
  }

  // The bot makes its own queues and containers, and makes again any blob that this removes.
  resource expiry 'managementPolicies' = {
    name: 'default'
    dependsOn: [blobs]
    properties: {
      policy: {
        rules: [
          {
            name: 'unused'
            type: 'Lifecycle'
            definition: {
              filters: { blobTypes: ['blockBlob'], prefixMatch: ['floorwalker-'] }
              actions: { baseBlob: { delete: { daysAfterLastAccessTimeGreaterThan: 30 } } }
            }
          }
        ]
      }
    }
  }
}

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in items(roles): {
    name: guid(account.id, principalId, role.value)
    scope: account
    properties: {
      principalId: principalId
      principalType: 'ServicePrincipal'
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role.value)
    }
  }
]

output blobEndpoint string = account.properties.primaryEndpoints.blob
output queueEndpoint string = account.properties.primaryEndpoints.queue
output packageContainer string = '${account.properties.primaryEndpoints.blob}${account::blobs::packages.name}'
