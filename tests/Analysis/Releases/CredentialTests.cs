using System.Net;
using System.Net.Sockets;
using System.Text;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class CredentialTests : Bench
{
    private readonly IndexStandIn _index;

    public CredentialTests()
    {
        _index = Own(new IndexStandIn { Credentials = "me@corp:hush/1" }.Add(Module("gears", "1.0")));
        Declare("gears>=1");
    }

    private string Url => _index.Url.Replace("://", "://me@corp:hush%2F1@");

    [Fact]
    public void Credentials_follow_a_redirect_within_the_origin_and_no_further()
    {
        using var store = new IndexStandIn().Add(Module("gears", "1.0"));
        _index.Inject("^/simple/gears/", context => Task.Run(() => context.Response.Redirect("/simple/gears/")), 1);
        _index.Inject("^/files/", context =>
            Task.Run(() => context.Response.Redirect(store.Origin + context.Request.Path)));

        Assert.Equal("# 1.0", Text(Floor(Run(Url), "gears"), "gears.py"));
        Assert.NotEmpty(store.Requests);
        Assert.All(store.Requests, request => Assert.Empty(request.Authorization));
    }

    [Fact]
    public void Credentials_do_not_go_with_a_link_to_another_origin()
    {
        using var store = new IndexStandIn().Add(Module("gears", "1.0"));
        using var index = new IndexStandIn { Credentials = "token:", FileFolder = $"{store.Origin}/files/" };
        index.Add(Module("gears", "1.0"));

        Assert.Equal("# 1.0", Text(Floor(Run(index.Url.Replace("://", "://token@")), "gears"), "gears.py"));
        Assert.Equal([""], store.Requests.Select(request => request.Authorization).Distinct());
    }

    [Fact]
    public void What_credentials_fetched_is_served_to_no_one_else()
    {
        Assert.Equal("gears", Providers(Run(Url), "gears"));
        Scope(Options(Url)).Cache.Write("summary", [1]);

        Assert.Contains("wants credentials", Failure(_index.Url));
        Assert.Contains("refuses the credentials", Failure(Url.Replace("hush", "guess")));
        Assert.Null(Scope(Options(_index.Url)).Cache.Read("summary"));

        // Knowing a private archive's hash is not enough either.
        using var open = new IndexStandIn().Add(Module("gears", "1.0"));
        open.Inject("^/files/", 404);
        Assert.Empty(Run(open.Url).Providers("gears"));
    }

    [Fact]
    public void The_cache_holds_no_credentials()
    {
        Assert.Equal("gears", Providers(Run(Url), "gears"));
        var files = Directory.GetFiles(Scratch.PathOf("cache"), "*", SearchOption.AllDirectories);
        var stored = string.Concat(files.Select(file => File.ReadAllText(file, Encoding.Latin1)));

        Assert.Contains("gears", stored);
        Assert.DoesNotContain("hush", stored);
        Assert.DoesNotContain(_index.Requests.First().Authorization["Basic ".Length..], stored);
    }

    [Fact]
    public void An_index_that_cannot_be_reached_is_named_without_them()
    {
        // Bound and not listening, so the port is ours and refuses every connection.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var options = new ReleaseOptions
        {
            IndexUrl = $"http://me:hush@{closed.LocalEndPoint}/simple",
            Clock = new HurriedClock(),
        };

        var error = Assert.Throws<CannotRunException>(() => Run(options).Providers("gears"));
        Assert.StartsWith("The index 127.0.0.1 cannot be reached: ", error.Message);
        Assert.DoesNotContain("hush", error.ToString());
    }

    [Theory]
    [InlineData("me:hush@index.invalid/simple")]
    [InlineData("ftp://me:hush@index.invalid/simple")]
    [InlineData("https://me:12/hush@index.invalid/simple")]
    [InlineData("https://me:12#hush@index.invalid/simple")]
    [InlineData("https://index.invalid/simple?token=hush")]
    public void A_malformed_address_is_refused_without_being_quoted(string address) =>
        Assert.DoesNotContain("hush", Assert.Throws<CannotRunException>(() => Scope(Options(address))).Message);

    private string Failure(string url) => Assert.Throws<CannotRunException>(() => Run(url).Providers("gears")).Message;
}
