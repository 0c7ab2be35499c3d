// Takes the settings from the environment, under the names that the bot reads and `floorwalker setup` writes.
using 'main.bicep'

param name = readEnvironmentVariable('FUNCTION_APP')
param appId = readEnvironmentVariable('GitHub__AppId')
param privateKey = readEnvironmentVariable('GitHub__PrivateKey')
param webhookSecret = readEnvironmentVariable('GitHub__WebhookSecret')
param apiUrl = readEnvironmentVariable('GitHub__ApiUrl', 'https://api.github.com')
param indexUrl = readEnvironmentVariable('Index__Url', 'https://pypi.org/simple')
param indexRepositories = readEnvironmentVariable('Index__Repositories', '')
param indexUrlBlob = readEnvironmentVariable('Index__UrlBlob', '')
param owners = readEnvironmentVariable('GitHub__Owners', '')
param docsUrl = readEnvironmentVariable('Docs__Url', '')
param otlpEndpoint = readEnvironmentVariable('OTEL_EXPORTER_OTLP_ENDPOINT', '')
