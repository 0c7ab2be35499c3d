using Azure.Core;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Floorwalker.Analysis.Sources;
using Microsoft.Extensions.Configuration;

namespace Floorwalker.Functions.Storage;

/// <summary>The account that the triggers listen on, found by the settings that the Functions host reads.</summary>
internal sealed record StorageAccount(QueueServiceClient Queues, BlobServiceClient Blobs)
{
    public const string Setting = "AzureWebJobsStorage";

    /// <summary>Contacts nothing: a managed identity is first asked for a token when a request needs one.</summary>
    /// <exception cref="CannotRunException">A setting is missing or malformed; the message names it.</exception>
    public static StorageAccount Read(IConfiguration configuration)
    {
        // The trigger decodes Base64 and poisons what it cannot decode, but the client's default is plain text.
        var queues = Impatient(new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 });
        var blobs = Impatient(new BlobClientOptions());
        var section = configuration.GetSection(Setting);
        if (string.IsNullOrWhiteSpace(section.Value))
        {
            var identity = new ManagedIdentityCredential(IdentityOf(section));
            return new StorageAccount(
                new QueueServiceClient(AddressOf("queue", section), identity, queues),
                new BlobServiceClient(AddressOf("blob", section), identity, blobs));
        }

        try
        {
            var account = new StorageAccount(
                new QueueServiceClient(section.Value, queues), new BlobServiceClient(section.Value, blobs));
            return account is { Queues.Uri: not null, Blobs.Uri: not null } ? account : throw Malformed();
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            // The cause may quote the account's key.
            throw Malformed();
        }
    }

    private static CannotRunException Malformed() =>
        new($"The setting {Setting} must be a connection string for queues and blobs.");

    private static ManagedIdentityId IdentityOf(IConfigurationSection section) =>
        (section["clientId"], section["managedIdentityResourceId"]) switch
        {
            ({ Length: > 0 } client, _) => ManagedIdentityId.FromUserAssignedClientId(client),
            (_, { Length: > 0 } resource) => ManagedIdentityId.FromUserAssignedResourceId(new(resource)),
            _ => ManagedIdentityId.SystemAssigned,
        };

    private static Uri AddressOf(string service, IConfigurationSection section)
    {
        var (name, text) = (section[$"{service}ServiceUri"], section["accountName"]) switch
        {
            ({ Length: > 0 } given, _) => ($"{service}ServiceUri", given),
            (_, { Length: > 0 } account) => ("accountName", $"https://{account}.{service}.core.windows.net"),
            _ => throw new CannotRunException(
                $"The setting {Setting} is not set, nor {Setting}__{service}ServiceUri for a managed identity."),
        };
        return Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme == Uri.UriSchemeHttps
            ? address
            : throw new CannotRunException($"The setting {Setting}__{name} gives no https address.");
    }

    // By default a silent connection is awaited for 100 seconds, which outlasts a lease and GitHub's patience.
    private static T Impatient<T>(T options)
        where T : ClientOptions
    {
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(10);
        options.Retry.Delay = TimeSpan.FromMilliseconds(200);
        options.Retry.MaxRetries = 3;
        return options;
    }
}
