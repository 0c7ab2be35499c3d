using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;
using Floorwalker.Testing.Indexes;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>Each way in which an index is set up wrongly gets an error that says what to do.</summary>
public sealed class IndexRemedyTests : Bench
{
    public IndexRemedyTests() => Declare("gears>=1.0");

    [Fact]
    public void An_index_that_wants_credentials_is_answered_with_where_to_put_them()
    {
        var index = Own(new IndexStandIn { Credentials = "dev:pw" });

        Assert.Matches("wants credentials .* ~/.netrc", Refusal(With(index.Url)));
    }

    [Fact]
    public void A_login_page_is_not_taken_for_a_project_without_releases()
    {
        var index = Own(new IndexStandIn());
        index.Inject("", context => context.Response.WriteAsync("<form><input type=password name=pw></form>"));

        Assert.Matches("a login page.* ~/.netrc", Refusal(With(index.Url)));
    }

    [Fact]
    public void An_address_without_simple_is_told_to_add_it()
    {
        var index = Own(new IndexStandIn()).Add(Module("gears", "1.0"));

        Assert.Contains("Add /simple/", Refusal(With(index.Origin)));
    }

    [Fact]
    public void A_certificate_is_refused_until_the_bundle_vouches_for_it()
    {
        using var certificate = SelfSigned();
        var index = Own(new IndexStandIn(certificate)).Add(Module("gears", "1.0"));
        Scratch.Write("ca.pem", certificate.ExportCertificatePem());

        Assert.Contains("set REQUESTS_CA_BUNDLE", Refusal(With(index.Url)));
        Assert.Equal("1.0", Allowed(Run(With(index.Url, Scratch.PathOf("ca.pem"))), "gears"));
    }

    [Fact]
    public void A_bundle_without_a_certificate_is_named()
    {
        using var certificate = SelfSigned();
        var index = Own(new IndexStandIn(certificate));
        Scratch.Write("ca.pem", "nothing");

        Assert.Contains("ca.pem holds no certificate", Refusal(With(index.Url, Scratch.PathOf("ca.pem"))));
    }

    [Fact]
    public void Offline_a_cold_cache_says_to_go_online_once()
    {
        var index = Own(new IndexStandIn()).Add(Module("gears", "1.0"));

        var message = Refusal(new() { IndexUrl = index.Url, IsOffline = true, GivesRemedies = true });

        Assert.Matches("the page of gears .* without --offline", message);
        Assert.Empty(index.Requests);
    }

    [Theory]
    [InlineData("*", "https://pypi.corp.test/", true)]
    [InlineData("localhost, corp.test", "https://pypi.corp.test/", true)]
    [InlineData(".corp.test", "https://corp.test/", true)]
    [InlineData("corp.test", "https://notcorp.test/", false)]
    [InlineData("corp.test:8443", "https://corp.test:8443/", true)]
    [InlineData("corp.test:8443", "https://corp.test/", false)]
    [InlineData("192.0.2.0/24", "http://192.0.2.7/", true)]
    [InlineData("192.0.2.0/24", "http://198.51.100.7/", false)]
    public void The_hosts_that_need_no_proxy_are_read_as_by_pip(string noProxy, string url, bool isBypassed)
    {
        var filter = new NoProxyFilter(new System.Net.WebProxy("http://proxy.test"), noProxy);

        Assert.Equal(isBypassed, filter.IsBypassed(new Uri(url)));
    }

    private static ReleaseOptions With(string url, string? bundle = null) =>
        new() { IndexUrl = url, CertificateBundle = bundle, GivesRemedies = true };

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test index", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(System.Net.IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private string Refusal(ReleaseOptions options) =>
        Assert.Throws<CannotRunException>(() => Allowed(Run(options), "gears")).Message;
}
