namespace Floorwalker.Review.Tests.Serve;

public sealed class PrivateIndexTests : ServeTest
{
    [Fact]
    public async Task An_index_with_credentials_is_asked_only_for_the_repositories_listed()
    {
        // The stand-in doubles as an index that has nothing.
        GitHub.Inject("GET /simple/", new Fault(404), int.MaxValue);
        Serve.Settings["Index__Url"] = GitHub.Address.Replace("://", "://reader:hunter2@") + "/simple/";
        Serve.Settings["Index__Repositories"] = "acme/trusted";
        Serve.Settings.Remove("Index__FindLinks");

        var outsider = await OpenAsync(Using(1));
        Assert.Equal((0, "neutral"), (GitHub.Count("/simple/"), outsider.Runs[0].Conclusion));

        var insider = GitHub.AddRepo(Gadgets.Project, "acme/trusted").Open(Using(1));
        await HandleAsync(Delivery.Of(insider));
        Assert.NotEqual(0, GitHub.Count("/simple/gadgets/"));
        Assert.DoesNotContain("hunter2", insider.Runs[0].Summary + string.Concat(Serve.Log));
    }
}
