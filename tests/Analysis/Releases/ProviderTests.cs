using Floorwalker.Analysis.Packaging;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class ProviderTests : Bench
{
    private const string OldNamespace = "__path__ = __import__('pkgutil').extend_path(__path__, __name__)";

    [Fact]
    public void An_import_with_a_namesake_touches_no_other_dependency()
    {
        var names = Enumerable.Range(0, 100).Select(number => $"part{number}x").ToArray();
        using var index = new IndexStandIn().Add(names.Select(name => Module(name, "1.0")));
        Declare([.. names.Select(name => $"{name}>=1")]);
        var dependencies = Run(index.Url);

        Assert.Equal("part7x", Assert.Single(dependencies.Providers("part7x.inner")).Name);
        Assert.All(index.Requests, request => Assert.Contains("part7x", request.Path));

        // The lifts take everyone's metadata, but no one's archive.
        Assert.Equal("1.0", Allowed(dependencies, "part7x"));
        Assert.Equal(["part7x-1.0-py3-none-any.whl"], index.Fetched);
    }

    [Fact]
    public void An_unlikely_name_is_found_from_the_ends_of_the_wheels()
    {
        string[] names = ["alpha", "beta", "gamma"];
        using var index = new IndexStandIn { SpeaksJson = false, IsAnnotated = false }.Add(names.Select(name =>
            new Package(name, "1.0").With($"{name[0]}{name[1]}_kit/__init__.py").WithNoise("x.bin", 3_000_000)));
        Declare([.. names.Select(name => $"{name}>=1")]);

        Assert.Equal("gamma", Providers(Run(index.Url), "ga_kit"));
        Assert.InRange(index.FileBytesSent, 1, 600_000);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(OldNamespace)]
    public void Each_part_of_a_namespace_has_its_own_provider(string? initializer)
    {
        foreach (var (name, part) in new[] { ("acme-post", "post"), ("ledger", "books") })
        {
            var package = new Package(name, "1.0").With($"acme/{part}/__init__.py");
            Shelve(initializer is null ? package : package.With("acme/__init__.py", initializer));
        }

        Declare("acme-post>=1", "ledger>=1");
        var dependencies = Run();

        Assert.Equal("acme-post", Providers(dependencies, "acme"));
        Assert.Equal("acme-post", Providers(dependencies, "acme.post.stamps"));
        Assert.Equal("ledger", Providers(dependencies, "acme.books"));
        Assert.Equal("", Providers(dependencies, "acme.other"));
    }

    [Fact]
    public void A_package_that_only_later_releases_have_is_still_theirs()
    {
        Shelve(new Package("traits", "1.0").With("trait.py"), Module("traits", "2.0").With("unrelated.py"));
        Declare("traits>=1");
        var dependencies = Run();

        Assert.Equal(("traits", "traits"), (Providers(dependencies, "traits"), Providers(dependencies, "unrelated")));
    }

    [Fact]
    public void A_provider_at_its_floor_beats_a_namesake_that_has_the_module_later()
    {
        Shelve(new Package("quill", "1.0") { Requires = ["quill-slim==1.0"] }, Module("quill", "2.0"));
        Shelve(new Package("quill-slim", "1.0").With("quill/__init__.py"));
        Declare("quill>=1");

        Assert.Equal("quill-slim", Providers(Run(), "quill"));
    }

    [Theory]
    [InlineData("Lantern>=1", "lantern", true)]
    [InlineData("PyLantern>=1", "lantern.glass", true)]
    [InlineData("python-lantern", "lantern", true)]
    [InlineData("django-lantern", "lantern", true)]
    [InlineData("lantern2-binary", "lantern2", true)]
    [InlineData("acme-lantern", "acme.lantern", true)]
    [InlineData("Pillow>=9", "PIL.Image", true)]
    [InlineData("lantern-plugin", "lantern", false)]
    [InlineData("types-lantern", "lantern", false)]
    [InlineData("lantern", "candle", false)]
    public void A_missing_dependency_is_named_only_if_an_import_probably_means_it(
        string requirement, string module, bool isNamed)
    {
        Declare(requirement, "unused>=1");
        var dependencies = Run();

        Assert.Empty(dependencies.Providers(module));
        string[] named = isNamed ? [Requirement.Parse(requirement).Name] : [];
        Assert.Equal(named, dependencies.Unchecked.Select(one => one.Subject));
        Assert.All(dependencies.Unchecked, one => Assert.False(one.Partly));
    }

    [Theory]
    [InlineData("dependencies = ['clock', 'secret @ git+https://example.invalid/secret.git']", "from git")]
    [InlineData("dependencies = ['clock', 'secret @ https://example.invalid/secret.zip']", "from a URL")]
    [InlineData("dependencies = ['clock', 'secret @ file:///elsewhere/secret']", "from a path")]
    [InlineData(TiedToIndex + "'https://example.invalid/simple'", "example.invalid, which only the project names")]
    public void A_requirement_from_elsewhere_is_never_asked_for_by_name(string manifest, string reason)
    {
        using var index = new IndexStandIn().Add(Module("secret", "1.0"), Module("clock", "1.0", "secret>=1"));
        Manifest(manifest);
        var dependencies = Run(index.Url);

        Assert.Equal("1.0", Allowed(dependencies, "clock"));
        Assert.Empty(dependencies.Providers("secret"));
        Assert.Contains(reason, Assert.Single(dependencies.Unchecked).Reason);
        Assert.DoesNotContain(index.Requests, request => request.Path.Contains("secret"));
    }

    [Fact]
    public void A_requirement_tied_to_the_configured_index_is_looked_up()
    {
        using var index = new IndexStandIn().Add(Module("secret", "1.0"));
        Manifest($"{TiedToIndex}'{index.Origin}/simple'");

        Assert.Equal("secret", Providers(Run(index.Url), "secret"));
    }

    [Fact]
    public void Stubs_come_from_the_newest_allowed_release_of_a_declared_distribution()
    {
        Shelve([.. "1.0 2.0 3.0".Split(' ').Select(one => new Package("gears-stubs", one).With("gears-stubs/a.pyi"))]);
        Declare("gears", "gears-stubs>=1,<3");
        var dependencies = Run();

        Assert.Equal("gears-stubs 2.0", dependencies.StubsFor("gears")?.ToString());
        Assert.Null(dependencies.StubsFor("clock"));
    }

    [Fact]
    public void Stubs_that_cannot_be_had_leave_their_library_partly_checked()
    {
        Declare("types-gears", "types-clock");
        var dependencies = Run();

        Assert.Null(dependencies.StubsFor("gears"));
        Assert.Equal([("types-gears", true)], dependencies.Unchecked.Select(one => (one.Subject, one.Partly)));
    }

    [Fact]
    public void Without_a_project_a_name_is_sought_in_the_likely_distributions()
    {
        using var index = new IndexStandIn().Add(
            Module("pygears", "1.0"),
            Module("pygears", "2.0").With("gears.py"),
            new Package("gears", "1").With("other.py"));
        var scope = Scope(Options(index.Url));

        Assert.Equal("1.0 2.0", Versions(scope.ReleasesSupplying("gears.Wheel.turn")));
        Assert.Empty(scope.ReleasesSupplying("clock.Hand"));
    }

    private const string TiedToIndex = """
        dependencies = ['clock', 'secret']
        [tool.uv.sources]
        secret = { index = 'ours' }
        [[tool.uv.index]]
        name = 'ours'
        explicit = true
        url =
        """;
}
