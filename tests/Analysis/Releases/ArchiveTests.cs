using System.Formats.Tar;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class ArchiveTests : Bench
{
    private readonly Package _package = new Package("cog-set", "1.0").With("cog_set/__init__.py", "turn = 1");

    public ArchiveTests() => Declare("Cog.Set>=1");

    [Theory]
    [InlineData("cog_set-1.0-py3-none-any.whl")]
    [InlineData("Cog.Set-1.0-1b-py2.py3-none-any.whl")]
    [InlineData("cog-set-1.0-py3-none-any.whl")]
    [InlineData("cog-set-1.0.tar.gz")]
    [InlineData("Cog.Set-1.0.zip")]
    [InlineData("cog-set-1.0/cog_set/__init__.py")]
    [InlineData("cog.set-1.0/cog_set/__init__.py")]
    public void A_folder_of_releases_takes_every_form_and_spelling(string path)
    {
        Scratch.Write("releases/cog-set-extras-2.0/cog_set.py", "").Write("releases/notes.txt", "");
        Scratch.Write($"releases/{path}", Path.GetExtension(path) switch
        {
            ".whl" => _package.Wheel(),
            ".gz" => _package.Tarball(),
            ".zip" => _package.SourceZip(),
            _ => "turn = 1"u8.ToArray(),
        });
        var release = Assert.Single(Assert.Single(Run().Providers("cog_set")).Releases);

        Assert.Equal(("turn = 1", true), (Text(release, "cog_set/__init__.py"), release.ListsEveryModule));
    }

    [Fact]
    public void A_missing_folder_of_releases_stops_the_run() => Assert.Contains(
        "nowhere",
        Assert.Throws<CannotRunException>(() => Scope(new() { FindLinks = [Scratch.PathOf("nowhere")] })).Message);

    [Fact]
    public void A_wheel_installs_its_data_libraries_at_the_root()
    {
        Shelve(_package.With("cog_set-1.0.data/platlib/cog_set/fast.py", "speed = 2"));
        var release = Floor(Run(), "cog-set");

        Assert.Equal(["__init__.py", "fast.py"], release.Files.List("cog_set").Keys.Order());
        Assert.Equal("speed = 2", Text(release, "cog_set/fast.py"));
    }

    [Fact]
    public void Content_has_one_id_within_a_distribution_and_another_outside_it()
    {
        Shelve(_package.With("a.py", "1").With("b.py", "1"));
        Shelve(Module("cog-set", "2.0").With("a.py", "1").With("b.py", "2"));
        Shelve(Module("other", "1.0").With("a.py", "1"));
        Declare("cog-set", "other");
        var dependencies = Run();
        var (old, later) = (Floor(dependencies, "cog-set"), Range(dependencies, "cog-set").Allowed[1]);

        Assert.NotNull(Id(old, "a.py"));
        Assert.Equal(Id(old, "a.py"), Id(later, "a.py"));
        Assert.NotEqual(Id(old, "b.py"), Id(later, "b.py"));
        Assert.NotEqual(Id(old, "a.py"), Id(Floor(dependencies, "other"), "a.py"));

        static string? Id(Release release, string name) => release.Files.List("")[name].ContentId;
    }

    [Theory]
    [InlineData("src/cog_set/__init__.py tests/test_it.py setup.py", "", true)]
    [InlineData("cog_set.py docs/conf.py src/native.txt", "", true)]
    [InlineData("lib/cog_set/__init__.py", "package_dir={'': 'lib'}", true)]
    [InlineData("cog_set/__init__.py cog_set/_fast.pyx", "", false)]
    [InlineData("cog_set/__init__.py native/fast.c", "ext_modules=[fast]", false)]
    [InlineData("cog_set/__init__.py more/a.py", "package_dir={'cog_set.more': 'more'}", false)]
    [InlineData("cog_set/__init__.py", "cmdclass={'build_py': Generate}", false)]
    [InlineData("lib/cog_set/__init__.py lib3/cog_set/__init__.py", "", false)]
    public void A_source_archive_is_whole_only_when_nothing_suggests_more(string paths, string setup, bool isWhole)
    {
        var package = paths.Split(' ').Aggregate(new Package("cog-set", "1.0"), (so, path) => so.With(path));
        Scratch.Write($"releases/{package.TarballName}", package.With("setup.py", $"setup({setup})").Tarball());
        var dependencies = Run();

        Assert.Equal("cog-set", Providers(dependencies, "cog_set"));
        Assert.Equal("", Providers(dependencies, "setup") + Providers(dependencies, "tests"));
        Assert.Equal(isWhole, Floor(dependencies, "cog-set").ListsEveryModule);
    }

    [Fact]
    public void An_old_source_archive_has_its_names_and_requirements_in_its_egg()
    {
        var package = new Package("cog-set", "1.0").With("src/teeth/__init__.py").With("src/scratch.py")
            .With("src/cog_set.egg-info/top_level.txt", "teeth\n")
            .With("src/cog_set.egg-info/requires.txt", "oil>=2\n\n[:python_version<'3']\nsix\n[fast]\nturbo\n");
        Scratch.Write($"releases/{package.TarballName}", package.Tarball());
        var dependencies = Run();

        Assert.Equal(("cog-set", ""), (Providers(dependencies, "teeth"), Providers(dependencies, "scratch")));
        Assert.Equal(3, Floor(dependencies, "cog-set").Requires.Count);
        Assert.Equal("2", Range(dependencies, "oil").Bound!.Text);
        Assert.Null(dependencies.Named("six") ?? dependencies.Named("turbo"));
    }

    [Fact]
    public void Paths_and_links_never_leave_an_archive()
    {
        var secret = Scratch.Write("secret.py", "password = 1").PathOf("secret.py");
        var link = new PaxTarEntry(TarEntryType.SymbolicLink, "cog_set-1.0/cog_set/link.py") { LinkName = secret };
        Scratch.Write($"releases/{_package.TarballName}", _package.With("../../up.py").Tarball(link));
        Shelve(Module("cog-set", "2.0").With("../up.py").With("/root.py").With("..\\back.py"));
        var releases = Range(Run(), "cog-set").Allowed;

        Assert.Throws<UnreadableException>(() => releases[0].Files.Read("cog_set/link.py"));
        Assert.Equal(["PKG-INFO", "cog_set"], releases[0].Files.List("").Keys.Order(StringComparer.Ordinal));
        Assert.Equal(["cog_set-2.0.dist-info", "cog_set.py"], releases[1].Files.List("").Keys.Order());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_module_past_the_limit_is_named_and_spoils_nothing_else(bool isWheel)
    {
        _package.WithBlank("cog_set/table.py", megabytes: 17);
        Scratch.Write(
            $"releases/{(isWheel ? _package.WheelName : _package.TarballName)}",
            isWheel ? _package.Wheel() : _package.Tarball());
        var dependencies = Run();
        var release = Floor(dependencies, "cog-set");
        Assert.Equal("turn = 1", Text(release, "cog_set/__init__.py"));
        Assert.Empty(dependencies.Unchecked);

        Assert.Throws<UnreadableException>(() => release.Files.Read("cog_set/table.py"));
        Assert.Equal(
            "cog_set/table.py in release 1.0 cannot be read: it is larger than 16 MB",
            Assert.Single(dependencies.Unchecked).Reason);
    }

    [Fact]
    public void An_entry_that_understates_its_size_is_damaged()
    {
        var wheel = new Package("cog-set", "1.0").WithBlank("cog_set.py", megabytes: 2).Wheel();
        BitConverter.GetBytes(100).CopyTo(wheel, wheel.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Scratch.Write($"releases/{_package.WheelName}", wheel);

        var error = Assert.Throws<UnreadableException>(() => Floor(Run(), "cog-set").Files.Read("cog_set.py"));
        Assert.Equal("its archive is damaged", error.Message);
    }

    [Fact]
    public void A_tar_header_that_claims_too_much_is_refused()
    {
        var attributes = new Dictionary<string, string> { ["comment"] = new('x', 1_100_000) };
        var entry = new PaxTarEntry(TarEntryType.RegularFile, "cog_set-1.0/notes", attributes);
        Scratch.Write($"releases/{_package.TarballName}", _package.Tarball(entry));
        var dependencies = Run();

        Assert.Empty(dependencies.Providers("cog_set"));
        Assert.Contains("damaged", Assert.Single(dependencies.Unchecked).Reason);
    }

    [Fact]
    public void Only_the_bytes_really_expanded_count_against_an_archive()
    {
        const int Fitting = (int)(Limits.ExpandedBytes / Limits.FileBytes);
        var names = Enumerable.Range(0, Fitting + 1).Select(n => $"m{n}.py").ToList();
        Shelve(names.Aggregate(_package, (so, name) => so.WithBlank(name, Limits.FileBytes >> 20)));
        var files = Floor(Run(), "cog-set").Files;

        Assert.All(names[1..], name => Assert.Equal(Limits.FileBytes, files.Read(name)!.Length));
        Assert.Contains("expands", Assert.Throws<UnreadableException>(() => files.Read(names[0])).Message);
        Assert.NotNull(files.Read(names[1]));
    }

    [Fact]
    public void An_archive_with_too_many_entries_is_named()
    {
        var deep = string.Concat(Enumerable.Repeat("a/", 49));
        Shelve(Enumerable.Range(0, Limits.ArchiveEntries / 50).Aggregate(_package, (so, n) => so.With($"{n}/{deep}x")));
        var dependencies = Run();

        Assert.Empty(dependencies.Providers("cog_set"));
        Assert.Contains("more than 200,000 entries", Assert.Single(dependencies.Unchecked).Reason);
    }
}
