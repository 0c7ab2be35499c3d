using Floorwalker.Testing.Indexes;

namespace Floorwalker.Review.Tests.Behaviour;

public sealed class PrivateIndexTests : InProcessBotTest
{
    private const string Secret = "hunter2";

    [Fact]
    public async Task An_index_with_credentials_is_asked_only_for_the_repositories_listed()
    {
        using var index = new IndexStandIn { Credentials = $"reader:{Secret}" };
        Gadgets.ServeFrom(index, Host.Settings);
        Host.Settings["Index__Url"] = index.Url.Replace("://", $"://reader:{Secret}@");

        await AssertServesOnlyTheListedAsync(index);
    }

    [Fact]
    public async Task So_is_one_with_a_token_in_its_path()
    {
        using var index = new IndexStandIn();
        Gadgets.ServeFrom(index, Host.Settings);
        Host.Settings["Index__Url"] = $"{index.Origin}/{Secret}/simple/";
        index.Inject($"^/{Secret}/", http =>
        {
            http.Response.Redirect(http.Request.Path.Value!.Replace($"/{Secret}", ""));
            return Task.CompletedTask;
        });

        await AssertServesOnlyTheListedAsync(index);
    }

    [Fact]
    public async Task An_expired_token_never_passes_a_change_and_is_renewed_without_a_restart()
    {
        using var index = new IndexStandIn { Credentials = "reader:new" };
        Gadgets.ServeFrom(index, Host.Settings);
        Scratch.Write("index-url", index.Url.Replace("://", "://reader:old@"));
        Host.Settings["Index__UrlFile"] = Scratch.PathOf("index-url");
        Host.Settings["Index__Repositories"] = "acme/*";
        var pull = await OpenAsync(Using(1));
        Assert.Equal(("failure", "Could not check"), (pull.Runs[0].Conclusion, pull.Runs[0].Title));

        Scratch.Write("index-url", "\uFEFF" + index.Url.Replace("://", "://reader:new@") + "\r\n");
        await HandleAsync(Delivery.Rerun(Repo, pull.Runs[0]));

        Assert.Equal("1 error", pull.Runs[1].Title);
    }

    private async Task AssertServesOnlyTheListedAsync(IndexStandIn index)
    {
        Host.Settings["Index__Repositories"] = "acme/trusted";
        var insider = GitHub.AddRepo(Gadgets.Project, "acme/trusted").Open(new()
        {
            ["pyproject.toml"] = Gadgets.Manifest.Replace("[\"g", "[\"nowhere>=1\", \"g"),
            ["job.py"] = Gadgets.Using(1) + "import nowhere\nnowhere.run()\n",
        });
        await HandleAsync(Delivery.Of(insider));
        index.Requests.Clear();

        var outsider = await OpenAsync(Using(1));

        Assert.Equal(("failure", "neutral"), (insider.Runs[0].Conclusion, outsider.Runs[0].Conclusion));
        Assert.Empty(index.Requests);
        string[] said = [insider.Runs[0].Summary, insider.Reviews[0].Body, outsider.Runs[0].Summary, .. Host.Log];
        Assert.All(said, text => Assert.DoesNotContain(Secret, text));
    }
}
