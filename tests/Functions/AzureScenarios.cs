using System.Net;
using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Review.Tests.Hosts;
using Floorwalker.Testing.GitHub;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Functions.Tests;

[Collection(nameof(OnAzurite))]
public sealed class AzureScenarios(Azurite azurite)
    : HostScenarios<FunctionHost>((github, _) => new FunctionHost(github, azurite.NewAccount()))
{
    private string Connection => Host.Settings["AzureWebJobsStorage"];

    [Fact]
    public async Task It_is_not_ready_when_storage_refuses_it()
    {
        Host.Settings["AzureWebJobsStorage"] = Connection.Replace("AccountKey=", "AccountKey=AAAA");

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await Host.ReadyAsync());
    }

    [Fact]
    public async Task An_index_token_is_renewed_in_a_blob_without_a_restart()
    {
        using var index = new IndexStandIn { Credentials = "reader:new" };
        Gadgets.ServeFrom(index, Host.Settings);
        Host.Settings["Index__UrlBlob"] = "settings/index-url";
        Host.Settings["Index__Repositories"] = "acme/*";
        var container = AppSettings.AccountOf(Connection).Blobs.GetBlobContainerClient("settings");
        await container.CreateAsync();
        await StoreAsync("old");
        await OpenAsync(new() { ["README.md"] = "# App\n" });

        await StoreAsync("new");
        var pull = await OpenAsync(Using(1));

        Assert.Equal("1 error", Assert.Single(pull.Runs).Title);

        Task StoreAsync(string token) => container.GetBlobClient("index-url")
            .UploadAsync(BinaryData.FromString(index.Url.Replace("://", $"://reader:{token}@")), overwrite: true);
    }
}
