using System.Text;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>What pip and uv have been told decides which indexes are asked, and in what order.</summary>
public sealed class UserIndexesTests : IDisposable
{
    private const string Corp = "https://corp.test/simple/";

    private readonly ScratchFolder _home = new();
    private readonly Dictionary<string, string> _variables = [];

    public UserIndexesTests()
    {
        _variables["HOME"] = _home.Root;
        _variables["XDG_CONFIG_DIRS"] = _home.PathOf("shared");
    }

    [Theory]
    [InlineData("FLOORWALKER_INDEX_URL")]
    [InlineData("UV_DEFAULT_INDEX")]
    [InlineData("UV_INDEX_URL")]
    [InlineData("PIP_INDEX_URL")]
    public void A_variable_names_the_default_index_and_beats_a_file(string variable)
    {
        _home.Write(".config/uv/uv.toml", "index-url = 'https://file.test/'");
        _variables[variable] = Corp;

        Assert.Equal(Corp, Complete().IndexUrl);
        Assert.Equal("https://flag.test/", Complete(new() { IndexUrl = "https://flag.test/" }).IndexUrl);
    }

    [Theory]
    [InlineData(".config/pip/pip.conf", $"[global]\nindex-url = {Corp}\n")]
    [InlineData(".pip/pip.conf", $"\uFEFF[install]\r\nindex_url: {Corp}\r\n[global]\r\nindex-url = https://no.test/")]
    [InlineData("shared/pip/pip.conf", $"# ours\n[global]\ntimeout = 60\nindex-url =\n    {Corp}\n")]
    [InlineData(".config/uv/uv.toml", $"[[index]]\nurl = '{Corp}'\ndefault = true\n")]
    [InlineData(".config/uv/uv.toml", $"[pip]\nindex-url = '{Corp}'\n")]
    [InlineData("shared/uv/uv.toml", $"index = [{{ url = '{Corp}', default = true }}]\n")]
    public void A_file_names_the_default_index(string path, string text)
    {
        _home.Write(path, text);

        Assert.Equal(Corp, Complete().IndexUrl);
    }

    [Fact]
    public void The_pip_file_of_the_active_environment_beats_the_users()
    {
        _home.Write(".config/pip/pip.conf", "[global]\nindex-url = https://user.test/");
        _home.Write("venv/pip.conf", $"[global]\nindex-url = {Corp}");
        _variables["VIRTUAL_ENV"] = _home.PathOf("venv");

        Assert.Equal(Corp, Complete().IndexUrl);
    }

    [Fact]
    public void Files_can_be_turned_off_as_for_each_installer()
    {
        _home.Write(".config/pip/pip.conf", $"[global]\nindex-url = {Corp}");
        _home.Write(".config/uv/uv.toml", $"index-url = '{Corp}'");
        _variables["PIP_CONFIG_FILE"] = "/dev/null";
        _variables["UV_NO_CONFIG"] = "true";

        Assert.Equal(ReleaseOptions.PyPI, Complete().IndexUrl);
    }

    [Fact]
    public void Extra_indexes_come_from_flags_then_variables_then_files()
    {
        _variables["UV_INDEX"] = "named=https://b.test/ https://c.test/";
        _variables["PIP_EXTRA_INDEX_URL"] = "https://d.test/";
        _home.Write(".config/pip/pip.conf", "[global]\nextra-index-url = https://replaced.test/");
        _home.Write(".config/uv/uv.toml", """
            [[index]]
            url = "https://e.test/"
            [[index]]
            url = "https://torch.test/"
            explicit = true
            """);

        var options = Complete(new() { ExtraIndexUrls = ["https://a.test/"] });

        Assert.Equal("abcde", string.Concat(options.ExtraIndexUrls.Take(5).Select(url => new Uri(url).Host[0])));
        Assert.DoesNotContain("https://replaced.test/", options.ExtraIndexUrls);
        Assert.Equal(["https://torch.test/"], options.ExplicitIndexUrls);
    }

    [Fact]
    public void A_wheelhouse_without_an_index_stays_without_one()
    {
        _home.Write("wheels/README", "");
        _home.Write(".config/pip/pip.conf", "[global]\nno-index = yes\nfind-links = ~/wheels ~/gone https://a.test/");

        var options = Complete();

        Assert.Null(options.IndexUrl);
        Assert.Equal([_home.PathOf("wheels")], options.FindLinks);
        Assert.Equal(Corp, Complete(new() { IndexUrl = Corp }).IndexUrl);
    }

    [Theory]
    [InlineData("machine corp.test login dev password pw", "dev:pw")]
    [InlineData("machine other.test login a password b\nmachine CORP.test\n\tlogin dev\n\tpassword pw\n", "dev:pw")]
    [InlineData("# machine corp.test login a\r\nmachine corp.test login dev password #p@w/d # ours\r\n", "dev:#p@w/d")]
    [InlineData("machine corp.test login me@corp.test password \"two \\\" words\"", "me@corp.test:two \" words")]
    [InlineData("macdef init\nmachine corp.test login a password b\n\ndefault login dev password pw", "dev:pw")]
    [InlineData("machine other.test login dev password pw", null)]
    public void Credentials_come_from_netrc(string netrc, string? login)
    {
        _home.Write(".netrc", netrc);

        Assert.Equal(login, LoginOf(Complete(new() { IndexUrl = Corp }).IndexUrl!));
    }

    [Theory]
    [InlineData("https://own:secret@corp.test/", "own:secret")]
    [InlineData("https://token@corp.test/", "token:")]
    [InlineData("https://dev@corp.test/", "dev:pw")]
    public void Those_in_the_address_come_first(string url, string login)
    {
        _home.Write(".netrc", "machine corp.test login dev password pw");

        Assert.Equal(login, LoginOf(Complete(new() { IndexUrl = url }).IndexUrl!));
    }

    [Fact]
    public void A_named_index_takes_credentials_from_the_variables_of_uv()
    {
        _variables["UV_DEFAULT_INDEX"] = $"corp-main={Corp}";
        _variables["UV_INDEX_CORP_MAIN_USERNAME"] = "aws";
        _variables["UV_INDEX_CORP_MAIN_PASSWORD"] = "to:ken";

        Assert.Equal("aws:to:ken", LoginOf(Complete().IndexUrl!));
    }

    [Fact]
    public void The_bundle_and_the_proxy_are_those_of_pip()
    {
        _home.Write(".config/pip/pip.conf", "[global]\ncert = ~/ca.pem\nproxy = http://proxy.test:3128");
        var ofFile = Complete();
        _variables["REQUESTS_CA_BUNDLE"] = "/corp.pem";

        Assert.Equal((_home.PathOf("ca.pem"), "http://proxy.test:3128"), (ofFile.CertificateBundle, ofFile.ProxyUrl));
        Assert.Equal("/corp.pem", Complete().CertificateBundle);
    }

    [Theory]
    [InlineData(".config/pip/pip.conf", "index-url = https://dev:SECRET@corp.test/", "line 1")]
    [InlineData(".config/pip/pip.conf", "[global]\nindex-url = dev:SECRET@corp.test", "http or https URL")]
    [InlineData(".config/uv/uv.toml", "\nindex-url = SECRET", "invalid TOML at line 2")]
    public void A_malformed_file_is_named_and_not_quoted(string path, string text, string cause)
    {
        _home.Write(path, text);

        var message = Assert.Throws<CannotRunException>(() => Complete()).Message;

        Assert.StartsWith(_home.PathOf(path), message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain("SECRET", message);
    }

    public void Dispose() => _home.Dispose();

    private static string? LoginOf(string url) =>
        IndexAddress.Parse(url).Credentials is { } basic
            ? Encoding.UTF8.GetString(Convert.FromBase64String(basic))
            : null;

    private ReleaseOptions Complete(ReleaseOptions? flags = null) =>
        new UserIndexes(_variables.GetValueOrDefault).Complete(flags ?? new());
}
