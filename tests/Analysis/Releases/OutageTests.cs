using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>A failure that may pass says nothing about a release.</summary>
public sealed class OutageTests : Bench
{
    private readonly IndexStandIn _index;

    public OutageTests()
    {
        _index = Own(new IndexStandIn { MaxAge = 0 }.Add(Module("gears", "1.0"), Module("gears", "2.0")));
        Declare("gears>=1");
    }

    [Theory]
    [InlineData("^/simple/", 503)]
    [InlineData("^/simple/", 501)]
    [InlineData("^/files/gears-1", 500)]
    [InlineData("^/files/gears-1", 429)]
    public void A_page_or_a_file_that_keeps_failing_ends_the_check_as_worth_repeating(string path, int status)
    {
        _index.Fail(path, status);

        var error = Failure(Run(_index.Url));
        _index.Recover();

        Assert.True(error.IsTransient);
        Assert.Contains($"status {status}", error.Message);
        Assert.Equal("1.0 2.0", Allowed(Run(_index.Url), "gears"));
    }

    [Fact]
    public void So_does_a_later_release_that_a_search_needs()
    {
        _index.Fail("^/files/gears-2");
        var newest = Range(Run(_index.Url), "gears").Allowed[^1];

        var error = Assert.Throws<CannotRunException>(() => newest.Files);

        Assert.True(error.IsTransient);
        Assert.StartsWith("gears-2.0-py3-none-any.whl cannot be downloaded from 127.0.0.1: ", error.Message);
    }

    [Fact]
    public void So_does_a_file_that_times_out()
    {
        var clock = new HurriedClock();
        _index.Inject("^/files/", clock.StaySilent);

        Assert.True(Failure(Run(new ReleaseOptions { IndexUrl = _index.Url, Clock = clock })).IsTransient);
    }

    [Theory]
    [InlineData("^/simple/")]
    [InlineData("^/files/")]
    public void Refused_credentials_are_told_apart_from_an_outage(string path)
    {
        _index.Inject(path, 401);

        var error = Failure(Run(_index.Url));

        Assert.Equal((false, true), (error.IsTransient, error.NeedsCredentials));
    }

    [Fact]
    public void The_archive_stands_in_for_a_metadata_file_that_fails()
    {
        _index.Add(Module("gears", "1.0", "oil>=3"), Module("oil", "3.0"));
        _index.Fail(@"\.metadata$");

        Assert.Equal("3.0", Allowed(Run(_index.Url), "oil"));
    }

    [Fact]
    public void A_spoilt_download_does_not_let_the_next_release_stand_in()
    {
        _index.Inject(@"gears-1.*\.whl$", context => context.Response.WriteAsync("cut short"));
        var dependencies = Run(_index.Url);

        Assert.Equal("", Allowed(dependencies, "gears"));
        Assert.False(Assert.Single(dependencies.Unchecked).Partly);
    }

    [Fact]
    public void Nor_does_a_download_that_the_budget_refuses()
    {
        _index.Add(Module("gears", "1.0").WithNoise("fast.so", 200_000));
        var dependencies = Run(new ReleaseOptions { IndexUrl = _index.Url, DownloadBytes = 100_000 });

        Assert.Equal("", Allowed(dependencies, "gears"));
        Assert.False(Assert.Single(dependencies.Unchecked).Partly);
    }

    [Fact]
    public void An_expired_page_stands_in_for_an_index_that_is_down_and_that_is_said()
    {
        var whileUp = Run(_index.Url);
        Floor(whileUp, "gears");
        _index.Fail("^/");
        var whileDown = Run(_index.Url);

        Assert.Equal("1.0 2.0", Allowed(whileDown, "gears"));
        var note = Assert.Single(whileDown.Unchecked);
        Assert.Equal(("127.0.0.1", true), (note.Subject, note.Partly));
        Assert.Contains("(it answers with status 503), so expired pages", note.Reason);
        Assert.Empty(whileUp.Unchecked);
    }

    [Fact]
    public void It_does_not_stand_in_for_one_that_now_refuses_the_user()
    {
        Floor(Run(_index.Url), "gears");
        _index.Inject("^/", 401);

        Assert.Contains("wants credentials", Failure(Run(_index.Url)).Message);
    }

    [Fact]
    public void The_files_of_an_expired_page_are_still_fetched_and_a_dead_link_is_no_fact()
    {
        Assert.Equal(2, Run(_index.Url).Named("gears")!.Releases.Count);
        _index.Fail("^/simple/");
        _index.Inject(@"gears-2.*\.whl$", 403);
        var allowed = Range(Run(_index.Url), "gears").Allowed;

        Assert.Equal("# 1.0", Text(allowed[0], "gears.py"));
        Assert.True(Assert.Throws<CannotRunException>(() => allowed[1].Files).IsTransient);
    }

    [Theory]
    [InlineData("^/TOKEN/simple/", 404)]
    [InlineData("^/TOKEN/simple/", 401)]
    [InlineData("^/TOKEN/simple/", 418)]
    [InlineData("^/TOKEN/simple/", 503)]
    [InlineData("^/files/", 404)]
    [InlineData("^/files/", 503)]
    public void No_message_holds_a_token_from_the_path_of_the_address(string path, int status)
    {
        _index.Fail(path, status);
        _index.Inject("^/TOKEN/", context => Task.Run(() => context.Response.Redirect("/simple/gears/")));
        var dependencies = Run($"{_index.Origin}/TOKEN/simple/");

        var error = Record.Exception(() => Allowed(dependencies, "gears"));

        var said = $"{error} {string.Join(' ', dependencies.Unchecked)}";
        Assert.Matches($"{status}|has no release", said);
        Assert.DoesNotContain("TOKEN", said);
    }

    private static CannotRunException Failure(Dependencies dependencies) =>
        Assert.Throws<CannotRunException>(() => Allowed(dependencies, "gears"));
}
