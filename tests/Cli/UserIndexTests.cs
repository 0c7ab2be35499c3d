using Floorwalker.Testing;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Cli.Tests;

/// <summary>The command line beside indexes that are set up for pip and uv.</summary>
public sealed class UserIndexTests : UsingSandbox
{
    private static readonly Package[] Releases =
    [
        new Package("gadgets", "1.0").With("gadgets/__init__.py"),
        new Package("gadgets", "1.5").With("gadgets/__init__.py", "def new_0(): ...\n"),
    ];

    public UserIndexTests() => Project.Write("app.py", TooNew);

    [Fact]
    public void A_private_name_is_found_with_netrc_and_never_reaches_the_default_index()
    {
        using var everyones = new IndexStandIn();
        using var ours = new IndexStandIn { Credentials = "dev:pw" }.Add(Releases);
        Project.Write("../netrc", "machine 127.0.0.1 login dev password pw\n");

        var outcome = Check(everyones, [], ("PIP_EXTRA_INDEX_URL", ours.Url), ("NETRC", Project.PathOf("../netrc")));

        Assert.Equal(["app.py:2"], outcome.Json().Places());
        Assert.Empty(everyones.Requests);
    }

    [Fact]
    public void An_index_that_only_the_project_names_is_asked_once_the_user_allows_it()
    {
        using var everyones = new IndexStandIn();
        using var ours = new IndexStandIn().Add(Releases);
        Project.Write("pyproject.toml", $$"""
            {{Project.Read("pyproject.toml")}}
            [tool.uv]
            index = [{ name = "ours", url = "{{ours.Url}}", explicit = true }]
            sources.gadgets = { index = "ours" }
            """);

        var reason = Check(everyones, []).Json().Text("unchecked.0.reason");

        Assert.Matches("the index 127.0.0.1, .* --extra-index-url", reason);
        Assert.Empty(ours.Requests);
        Assert.Equal(["app.py:2"], Check(everyones, ["--extra-index-url", ours.Url]).Json().Places());
        Assert.Empty(everyones.Requests);
    }

    [Fact]
    public void Offline_an_expired_cache_gives_the_same_answer_without_a_request()
    {
        using var index = new IndexStandIn { MaxAge = 0 }.Add(Releases);
        var online = Check(index, []);
        index.Requests.Clear();

        Assert.Equal(["app.py:2"], online.Json().Places());
        Assert.Equal(online, Check(index, ["--offline"]));
        Assert.Empty(index.Requests);
    }

    [Fact]
    public void A_proxy_that_refuses_is_named_and_can_be_gone_round()
    {
        using var index = new IndexStandIn().Add(Releases);
        using var proxy = new IndexStandIn();
        proxy.Inject("", status: 407);

        var refused = Check(index, [], ("http_proxy", proxy.Origin), ("no_proxy", "elsewhere.test"));
        var direct = Check(index, [], ("http_proxy", proxy.Origin), ("no_proxy", "127.0.0.0/8"));

        refused.IsRefusal("the proxy wants credentials (status 407). Put them in HTTPS_PROXY");
        Assert.Equal(["app.py:2"], direct.Json().Places());
    }

    private Outcome Check(IndexStandIn index, string[] options, params (string Name, string Value)[] variables)
    {
        var start = Project.Start(Published.Executable, ["check", "--format", "json", .. options]);
        start.Environment["FLOORWALKER_INDEX_URL"] = index.Url;
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return Outcome.Of(start);
    }
}
