using System.Text;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class ManifestTests
{
    /// <summary>Each declares <c>gears</c> from 1.4 on its last line but one, and Python from 3.8.</summary>
    public static TheoryData<string, string> Kinds => new()
    {
        { "pyproject.toml", "[project]\nrequires-python = '>=3.8' # café\ndependencies = [\n  'Gears >= 1.4',\n]" },
        { "pyproject.toml", "[project]\nrequires-python = '>=3.8'\noptional-dependencies.x = ['gears>=1.4']\n" },
        { "pyproject.toml", "[tool.poetry.dependencies]\npython = '^3.8'\ngears = '>=1.4'\n# café" },
        { "pyproject.toml", "[tool.poetry.dependencies]\npython = '~3.8'\ngears.version = '^1.4'\n" },
        { "pyproject.toml", "[tool.flit.metadata]\nrequires-python = '>=3.8'\nrequires = ['gears (>=1.4)']\n" },
        { "setup.cfg", "[options]\npython_requires = >=3.8\ninstall_requires =\n\t;é\n\tgears>=1.4 # why\n\tb" },
        { "setup.cfg", "[options]\npython-requires: >=3.8\ninstall-requires = belts; gears>=1.4\n[other]" },
        { "Pipfile", "[requires]\npython_version = '3.8'\n[packages]\ngears = {version = '>=1.4'}\n# é" },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_manifest_gives_the_same_floors_and_lines_however_it_is_saved(string name, string text)
    {
        foreach (var bytes in Savings(text))
        {
            using var repository = new Repository().With("my café/" + name, bytes);
            var project = repository.For("my café/app.py");

            Assert.Empty(project.Problems);
            Assert.Equal("1.4", repository.Floor("my café/app.py", minor: 8));
            Assert.Equal(text.Count(c => c == '\n'), repository.Declared("my café/app.py")!.Origin.Line);
            Assert.Equal((8, 2), (project.Python!.Value.Lowest.Minor, project.PythonOrigin!.Line));
        }
    }

    [Fact]
    public void A_requirements_file_gives_the_same_floor_however_it_is_saved()
    {
        foreach (var bytes in Savings("# café\n\f\nbelts\nGears >= 1.4 \\\n  --hash=sha256:00 # pinned\nlast"))
        {
            using var repository = new Repository().With("requirements.txt", bytes);

            Assert.Empty(repository.For().Problems);
            Assert.Equal(("1.4", 4), (repository.Floor(), repository.Declared()!.Origin.Line));
            Assert.Equal("any", repository.Floor(key: "last"));
        }
    }

    [Theory]
    [InlineData("pyproject.toml", "[project]\nname = 'a'\ndependencies = ['gears' 'belts']", "line 3", false)]
    [InlineData("pyproject.toml", "[project]\nname = 'a'\nname = 'b'", "line 3", false)]
    [InlineData("pyproject.toml", "[project]\n\ndependencies = 'gears'", "line 3", false)]
    [InlineData("pyproject.toml", "[project]\ndependencies = [\n'gears>=one']", "line 3", true)]
    [InlineData("pyproject.toml", "[project]\ndependencies = [\n7]", "line 3", true)]
    [InlineData("pyproject.toml", "[project]\n\nrequires-python = 3.9", "line 3", true)]
    [InlineData("pyproject.toml", "[project]\n\ndynamic = ['dependencies']", "line 3", true)]
    [InlineData("pyproject.toml", "[tool.poetry.dependencies]\n\ngears = 1.4", "line 3", true)]
    [InlineData("setup.cfg", "[options]\n\ninstall_requires", "line 3", false)]
    [InlineData("setup.py", "import os\n\nsetup(name=)", "line 3", false)]
    [InlineData("Pipfile", "[packages]\n\ngears = >=1", "line 3", false)]
    [InlineData("requirements.txt", "a\nb\n<<<<<<< HEAD", "line 3", true)]
    [InlineData("requirements.txt", "a\nb\n-r missing.txt", "line 3: there is no file", true)]
    [InlineData("requirements.txt", "a\nb\n-r ../outside.txt", "line 3: '../outside.txt' is outside", true)]
    [InlineData("requirements.txt", "a\nb\n-r /etc/hosts", "line 3: '/etc/hosts' is outside", true)]
    public void What_cannot_be_read_is_named_with_its_line(string name, string text, string reason, bool partly)
    {
        using var repository = new Repository($"--- {name}\n{text}");

        var problem = Assert.Single(repository.For().Problems);

        Assert.Equal((name, partly), (problem.Subject, problem.Partly));
        Assert.Contains(reason, problem.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a = ", "[", "")]
    [InlineData("a = ", "{a = ", "")]
    [InlineData("", "a.", "a = 1")]
    [InlineData("[", "a.", "a]")]
    public void Nesting_without_end_is_named(string start, string level, string end)
    {
        var text = start + string.Concat(Enumerable.Repeat(level, 200_000)) + end;
        using var repository = new Repository($"--- pyproject.toml\n{text}");

        Assert.Contains("line 1", Assert.Single(repository.For().Problems).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Tables_may_stand_in_any_order()
    {
        using var repository = new Repository("""
            --- pyproject.toml
            [[tool.uv.index]]
            name = "first"
            url = "https://first.example/simple"
            [project.optional-dependencies]
            x = ["gears>=1.4"]
            [[tool.uv.index]]
            name = "second"
            url = "https://second.example/simple"
            [project]
            name = "mill"
            [tool.uv]
            sources.gears.index = "second"
            """);

        Assert.Empty(repository.For().Problems);
        Assert.Equal("mill", repository.For().Name);
        Assert.Equal("https://second.example/simple", repository.Declared()!.Requirement.Source.Location);
    }

    [Theory]
    [InlineData("[tool.setuptools.dynamic]\ndependencies.file = 'needs/a.list'")]
    [InlineData("[tool.hatch.metadata.hooks.requirements_txt]\nfiles = ['needs/a.list']")]
    [InlineData("--- setup.cfg\n[options]\ninstall_requires = file: needs/a.list")]
    public void Dynamic_dependencies_are_published_from_their_file(string provider)
    {
        using var repository = new Repository(
            $"--- needs/a.list\n\ngears>=1.4\n--- pyproject.toml\n[project]\ndynamic = ['dependencies']\n{provider}");

        var declared = repository.Declared()!;

        Assert.Empty(repository.For().Problems);
        Assert.Equal((RequirementKind.Published, "needs/a.list", 2),
            (declared.Kind, declared.Origin.Path, declared.Origin.Line));
    }

    [Fact]
    public void Poetry_gives_each_Python_its_own_constraint()
    {
        using var repository = new Repository("""
            --- pyproject.toml
            [tool.poetry.dependencies]
            gears = [
                { version = "^1.4", python = "<3.10" },
                { version = "^2.0", python = "3.10 || ^3.12" },
                { version = "^3.0", markers = "python_version == '3.11'" },
            ]
            """);

        Assert.Equal(
            ["1.4", "2.0", "3.0", "2.0"], Enumerable.Range(9, 4).Select(minor => repository.Floor(minor: minor)));
        Assert.Equal(4, repository.Declared(minor: 10)!.Origin.Line);
    }

    [Theory]
    [InlineData("requirements.txt", "gears @ git+https://host.example/x.git@v1", SourceKind.Git)]
    [InlineData("requirements.txt", "-e git+ssh://git@host.example/x.git#egg=gears", SourceKind.Git)]
    [InlineData("requirements.txt", "git+https://host.example/team/gears.git@release/1", SourceKind.Git)]
    [InlineData("requirements.txt", "https://host.example/gears-1.0.tar.gz", SourceKind.Url)]
    [InlineData("requirements.txt", "wheels/gears-1.0-py3-none-any.whl", SourceKind.Path)]
    [InlineData("requirements.txt", "-e ../gears[fast]", SourceKind.Path)]
    [InlineData("requirements.txt", "gears>=1\n--index-url=https://own.example/simple", SourceKind.NamedIndex)]
    [InlineData("requirements.txt", "-i https://pypi.org/simple\ngears>=1", SourceKind.Index)]
    [InlineData("requirements.txt", "--extra-index-url https://own.example/simple\ngears>=1", SourceKind.Index)]
    [InlineData("Pipfile", "[packages]\ngears = {git = 'https://host.example/x'}", SourceKind.Git)]
    [InlineData("Pipfile", "[[source]]\nurl = 'https://own.example'\n[packages]\ngears = '*'", SourceKind.NamedIndex)]
    [InlineData(
        "pyproject.toml", "[tool.poetry.dependencies]\ngears = {version = '1', source = 'own'}", SourceKind.NamedIndex)]
    [InlineData(
        "pyproject.toml", "[tool.poetry.dependencies]\ngears = {version = '1', source = 'PyPI'}", SourceKind.Index)]
    [InlineData(
        "pyproject.toml", "project.dependencies = ['gears']\ntool.poetry.dependencies.gears.git = 'x'", SourceKind.Git)]
    [InlineData(
        "pyproject.toml", "project.dependencies = ['gears']\ntool.uv.sources.Gears = [{git = 'x'}]", SourceKind.Git)]
    [InlineData("pyproject.toml", "project.dependencies = ['gears']\ntool.uv.index = [{url = 'x', default = true}]",
        SourceKind.NamedIndex)]
    [InlineData("pyproject.toml", "project.dependencies = ['gears']\ntool.uv.index = [{url = 'x', explicit = true}]",
        SourceKind.Index)]
    public void A_requirement_remembers_where_it_is_installed_from(string name, string text, SourceKind kind)
    {
        using var repository = new Repository($"--- {name}\n{text}");

        Assert.Empty(repository.For().Problems);
        Assert.Equal(kind, repository.Declared()!.Requirement.Source.Kind);
    }

    [Fact]
    public void Credentials_reach_neither_an_origin_nor_a_problem()
    {
        using var repository = new Repository("""
            --- requirements.txt
            gears @ https://me:hunter2@host.example/gears.zip?token=hunter2
            -r https://me:hunter2@host.example/more.txt
            bad name https://me:hunter2@host.example/
            """);

        Assert.Equal("gears @ https://host.example/gears.zip", repository.Declared()!.Origin.Text);
        Assert.Equal(2, repository.For().Problems.Count);
        Assert.DoesNotContain("hunter2", string.Concat(repository.For().Problems), StringComparison.Ordinal);
    }

    [Fact]
    public void Includes_are_relative_to_their_file_and_may_form_a_cycle()
    {
        using var repository = new Repository("""
            --- requirements.txt
            -rlists/a.txt
            --- lists/a.txt
            --requirement=b.txt
            --- lists/b.txt
            -r ../requirements.txt
            gears>=1.4
            """);

        Assert.Empty(repository.For().Problems);
        Assert.Equal("lists/b.txt", Assert.Single(repository.For().Requirements).Origin.Path);
    }

    [Fact]
    public void A_script_takes_its_floors_from_its_header_alone()
    {
        using var repository = new Repository("--- pyproject.toml\nproject.dependencies = ['gears>=3', 'belts']");
        const string Header = "#!/bin/env uv\r\n# /// script\r\n"
            + "# requires-python = '>=3.11'\r\n#\r\n# dependencies = ['gears>=1']\r\n";

        var script = repository.Finder.For("run.py", Header + "# ///\r\nimport gears");

        var origin = Assert.Single(script.Requirements).Origin;
        Assert.Equal(("run.py", 5, "gears>=1"), (origin.Path, origin.Line, origin.Text));
        Assert.Equal(11, script.Python!.Value.Lowest.Minor);
        Assert.Same(repository.For(), repository.Finder.For("unclosed.py", Header));
        Assert.Same(repository.For(), repository.Finder.For("quoted.py", $"SAMPLE = '''\n{Header}# ///\n'''"));
        Assert.Contains("line 2", repository.Finder.For("bad.py", "# /// script\n# = 1\n# ///").Problems[0].Reason,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--- src/mill/__init__.py", "src", "")]
    [InlineData("--- pyproject.toml\ntool.setuptools.packages.find.where = ['lib']", "lib", "")]
    [InlineData("--- pyproject.toml\ntool.poetry.packages = [{include = 'mill', from = 'py'}]", "py", "")]
    [InlineData("--- pyproject.toml\ntool.hatch.build.targets.wheel.packages = ['code/mill']", "code", "")]
    [InlineData("--- setup.cfg\n[options]\npackage_dir =\n  = lib", "lib", "")]
    [InlineData("--- setup.py\nsetup(package_dir={'mill': 'py/mill', '': '../out'})", "py", "")]
    public void Import_roots_follow_the_declared_layout(string files, params string[] roots)
    {
        using var repository = new Repository(files);

        Assert.Equal(roots, repository.For().ImportRoots);
    }

    internal static IEnumerable<byte[]> Savings(string text) =>
        from end in (string[])["\n", "\r\n", "\r"]
        from saving in ((Encoding Encoding, string Mark)[])
        [
            (Encoding.UTF8, ""), (Encoding.UTF8, "\uFEFF"), (Encoding.Unicode, "\uFEFF"), (Encoding.Latin1, ""),
        ]
        select saving.Encoding.GetBytes(saving.Mark + text.Replace("\n", end, StringComparison.Ordinal));
}
