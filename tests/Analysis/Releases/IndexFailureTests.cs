using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class IndexFailureTests : Bench
{
    private readonly IndexStandIn _index;

    public IndexFailureTests()
    {
        _index = Own(new IndexStandIn().Add(Module("gears", "1.0"), Module("clock", "1.0")));
        Declare("gears>=1", "clock>=1");
    }

    [Theory]
    [InlineData(404)]
    [InlineData(403)]
    public void A_name_that_the_index_lacks_is_unchecked(int status)
    {
        _index.Inject("^/simple/gears/", status);

        Assert.Equal("the index 127.0.0.1 has no release of it", ReasonForGears(Run(_index.Url)));
    }

    [Theory]
    [InlineData(429)]
    [InlineData(503)]
    public void A_busy_index_is_asked_again(int status)
    {
        _index.Fail("^/simple/gears/", status, times: 3);
        _index.Fail(@"\.whl$", status, times: 3);

        Assert.Equal("gears", Providers(Run(_index.Url), "gears"));
    }

    [Fact]
    public void A_download_that_breaks_off_is_made_again()
    {
        _index.Inject(@"\.whl$", times: 1, answer: context =>
        {
            context.Response.ContentLength = 1000;
            return context.Response.WriteAsync("PK");
        });

        var dependencies = Run(new ReleaseOptions { IndexUrl = _index.Url, Clock = new HurriedClock() });

        Assert.Equal("# 1.0", Text(Floor(dependencies, "gears"), "gears.py"));
    }

    [Fact]
    public void An_index_that_stays_down_stops_the_run_and_is_not_asked_again()
    {
        _index.Fail("^/", 502);
        var dependencies = Run(_index.Url);

        var error = Assert.Throws<CannotRunException>(() => dependencies.Providers("gears"));
        Assert.Equal("The index 127.0.0.1 cannot be reached: it answers with status 502.", error.Message);
        Assert.Throws<CannotRunException>(() => dependencies.Providers("clock"));
        Assert.Equal(Limits.Attempts, _index.Requests.Count);
    }

    [Fact]
    public void A_silent_index_times_out()
    {
        var clock = new HurriedClock();
        _index.Inject("^/", clock.StaySilent);
        var dependencies = Run(new ReleaseOptions { IndexUrl = _index.Url, Clock = clock });

        var error = Assert.Throws<CannotRunException>(() => dependencies.Providers("gears"));
        Assert.Contains("timed out after 10 s", error.Message);
        Assert.Equal(Limits.Attempts, _index.Requests.Count);
    }

    [Fact]
    public void Cancelling_ends_a_wait_for_the_index()
    {
        using var cancellation = new CancellationTokenSource();
        _index.Inject("^/", async context =>
        {
            await cancellation.CancelAsync();
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        });
        using var scope = Own(new ReleaseLibrary(Options(_index.Url))).Begin(cancellation.Token);

        Assert.ThrowsAny<OperationCanceledException>(() => scope.ReleasesSupplying("gears"));
    }

    [Theory]
    [InlineData("/simple/gears/", "redirects without end")]
    [InlineData("file:///simple/gears/", "unsafe address")]
    public void A_bad_redirect_stops_the_run(string location, string reason)
    {
        _index.Inject("^/", context => Task.Run(() => context.Response.Redirect(location)));

        Assert.Contains(reason, Assert.Throws<CannotRunException>(() => Run(_index.Url).Providers("gears")).Message);
    }

    [Fact]
    public void A_later_major_version_of_the_API_stops_the_run()
    {
        _index.Inject("^/simple/", Json("""{"meta": {"api-version": "2.0"}}"""));

        var error = Assert.Throws<CannotRunException>(() => Run(_index.Url).Providers("gears"));
        Assert.Contains("version 2", error.Message);
    }

    [Fact]
    public void One_malformed_page_spoils_only_its_dependency()
    {
        _index.Inject("^/simple/gears/", Json("""{"files": [{"""));

        Assert.Contains("not the JSON", ReasonForGears(Run(_index.Url)));
    }

    [Theory]
    [InlineData(404)]
    [InlineData(410)]
    public void A_file_that_is_gone_spoils_only_its_release(int status)
    {
        _index.Inject("^/files/gears", status);

        Assert.Contains($"status {status}", ReasonForGears(Run(_index.Url)));
    }

    [Fact]
    public void A_download_with_the_wrong_hash_is_neither_used_nor_kept()
    {
        var forged = Module("gears", "1.0").With("gears.py", "forged").Wheel();
        _index.Inject(@"gears.*\.whl$", context => context.Response.Body.WriteAsync(forged).AsTask(), times: 1);

        Assert.Contains("does not match the sha256 hash", ReasonForGears(Run(_index.Url)));
        Assert.Equal("# 1.0", Text(Floor(Run(_index.Url), "gears"), "gears.py"));
    }

    [Fact]
    public void A_download_past_the_budget_is_refused_and_smaller_ones_go_on()
    {
        _index.Add(Module("gears", "1.0").WithNoise("fast.so", 2_000_000));
        var dependencies = Run(new ReleaseOptions { IndexUrl = _index.Url, DownloadBytes = 1024 * 1024 });

        Assert.Contains("may download at most 1 MB", ReasonForGears(dependencies));
    }

    [Fact]
    public void Nothing_is_fetched_once_the_time_has_run_out()
    {
        var dependencies = Run(new ReleaseOptions { IndexUrl = _index.Url, ReviewTime = TimeSpan.Zero });

        Assert.Empty(dependencies.Providers("gears"));
        Assert.Contains("ran past its limit", Assert.Single(dependencies.Unchecked).Reason);
        Assert.Empty(_index.Requests);
    }

    private static RequestDelegate Json(string text) => context =>
    {
        context.Response.ContentType = "application/vnd.pypi.simple.v1+json";
        return context.Response.WriteAsync(text);
    };

    private static string ReasonForGears(Dependencies dependencies)
    {
        Assert.Empty(dependencies.Providers("gears"));
        Assert.Equal("clock", Providers(dependencies, "clock"));
        var note = Assert.Single(dependencies.Unchecked);
        Assert.Equal(("gears", false), (note.Subject, note.Partly));
        return note.Reason;
    }
}
