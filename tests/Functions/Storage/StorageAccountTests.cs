using Floorwalker.Analysis.Sources;
using Floorwalker.Functions.Storage;
using Floorwalker.Functions.Tests.Harness;

namespace Floorwalker.Functions.Tests.Storage;

// These build clients and send nothing, so no identity endpoint is ever asked.
public sealed class StorageAccountTests
{
    [Theory]
    [InlineData("AzureWebJobsStorage=UseDevelopmentStorage=true",
        "http://127.0.0.1:10001/devstoreaccount1", "http://127.0.0.1:10000/devstoreaccount1")]
    [InlineData("AzureWebJobsStorage__accountName=acme",
        "https://acme.queue.core.windows.net/", "https://acme.blob.core.windows.net/")]
    [InlineData("AzureWebJobsStorage__queueServiceUri=https://q.test "
        + "AzureWebJobsStorage__blobServiceUri=https://b.test "
        + "AzureWebJobsStorage__clientId=7b5c0f0e-0000-0000-0000-000000000000", "https://q.test/", "https://b.test/")]
    public void The_account_is_found_by_the_settings_of_the_functions_host(string settings, string queues, string blobs)
    {
        var account = Read(settings);

        Assert.Equal((queues, blobs), (account.Queues.Uri.AbsoluteUri, account.Blobs.Uri.AbsoluteUri));
    }

    [Theory]
    [InlineData("", "AzureWebJobsStorage is not set")]
    [InlineData("AzureWebJobsStorage=", "AzureWebJobsStorage is not set")]
    [InlineData("AzureWebJobsStorage=AccountKey=hunter2", "AzureWebJobsStorage must be")]
    [InlineData("AzureWebJobsStorage=hunter2", "AzureWebJobsStorage must be")]
    [InlineData("AzureWebJobsStorage=BlobEndpoint=https://b.test;SharedAccessSignature=sig=hunter2",
        "AzureWebJobsStorage must be")]
    [InlineData("AzureWebJobsStorage__queueServiceUri=https://q.test", "AzureWebJobsStorage__blobServiceUri")]
    [InlineData("AzureWebJobsStorage__queueServiceUri=http://q.test", "AzureWebJobsStorage__queueServiceUri")]
    public void A_bad_setting_is_named_and_not_quoted(string settings, string expected)
    {
        var error = Assert.Throws<CannotRunException>(() => Read(settings));

        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());
    }

    private static StorageAccount Read(string settings) => StorageAccount.Read(AppSettings.AsConfiguration(
        settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('=', 2))
            .ToDictionary(parts => parts[0], parts => parts[1])));
}
