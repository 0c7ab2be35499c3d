using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class ManifestFuzzTests
{
    private const string Toml = """
        [project]
        name = "mill"
        requires-python = ">=3.9"
        dependencies = ["gears[x] (>=1!1.4rc1, !=2.*); python_full_version < '3.9.2' or (extra == 'a')"]
        optional-dependencies.x = ["b @ file:../b"]
        [dependency-groups]
        test = ["mill[x]", {include-group = "test"}, "c~=1.2"]
        [tool.poetry.group.dev.dependencies]
        d = [{version = "^1 || ~2.1", python = "<3.10", source = "own"}, {path = "d"}]
        [[tool.uv.index]]
        name = "own"
        [tool.uv]
        workspace = {members = ["**/d*", "."]}
        sources = {c = {workspace = true}}
        [tool.floorwalker]
        exclude = ["a/**/*.py", "build/"]
        per-file-ignores = {"tests/*" = ["protected"]}
        markers.symbols.a.B = {marker = "final", instead = "c"}
        """;

    private const string Python = """
        import sys
        def read(*parts, base="."):
            with open(os.path.join(base, *parts)) as f:
                return [line.strip() for line in f if line and line[0] != "#"]
        needs, v = ["gears>=1.4"] + read("setup.py"), "2"
        if sys.version_info[:2] < (3, 10) or not needs:
            needs += [f"b>={v}", "c>=%s" % v, "d>={}".format(v)]
        extras = {k: [k] for k in "x y".split()} | dict(z=needs[:])
        extras["all"] = sum(extras.values(), [])
        setup(install_requires=needs, **{"extras_require": extras, "python_requires": ">=3.9"})
        """;

    [Theory]
    [InlineData("pyproject.toml", Toml)]
    [InlineData("setup.py", Python)]
    [InlineData(
        "setup.cfg",
        "[options]\npython_requires = >=3.9\ninstall_requires =\n  gears>=1.4; os_name=='nt'\n"
        + "[options.extras_require]\nx = file: a\ndev = %(x)s\n")]
    [InlineData(
        "requirements.txt",
        "gears==1.4 \\\n --hash=a:b # c\n-r requirements.txt\n-c x\n-e git+https://u:p@h/r.git@v#egg=r[x]\n./a[b]\n"
        + "-i h\n")]
    [InlineData(
        "Pipfile",
        "[[source]]\nurl = 'h'\n[packages]\ngears = {version = '>=1.4', os_name = \"== 'nt'\"}\n[requires]\n"
        + "python_version = '3.9'\n")]
    [InlineData(
        "environment.yml",
        "name: &a mill\ndependencies:\n  - python=3.9\n  - c::numpy>=1.4,<3 # d\n  - *a\n"
        + "  - pip: ['gears>=1.4', -r x]\n  - pip:\n    - b~=1.2\n")]
    [InlineData("test_a.py", "# /// script\n# requires-python = '>=3.9'\n# dependencies = [\n#  'gears<4']\n# ///\n")]
    public void A_damaged_manifest_is_read_or_named_and_a_raised_bound_reads_back(string name, string sample)
    {
        var rounds =
            int.TryParse(Environment.GetEnvironmentVariable("FLOORWALKER_FUZZ_ROUNDS"), out var more) ? more : 1_000;
        var random = new Random(508);
        for (var round = 0; round < rounds; round++)
        {
            var text = Damage(sample, random);
            var failure = Record.Exception(() => Exercise(new OneFile(name, Encoding.UTF8.GetBytes(text))));
            Assert.True(failure is null, $"{text}\n{failure}");
        }
    }

    private static void Exercise(OneFile tree)
    {
        var project = tree.Project;
        Assert.All(project.Members.Values, member => Assert.Equal("", member.Root));
        foreach (var declared in project.Requirements.Where(declared => declared.Origin.Path == tree.Name))
        {
            project.Requirement(declared.Key, PythonVersions.All.Highest);
            if (FloorWriter.Raise(tree.Bytes, declared.Origin, "1.7") is { Changed: true } edit)
            {
                Assert.Contains(
                    (tree with { Bytes = edit.Bytes }).Project.Requirements,
                    now =>
                        now.Key == declared.Key && now.Requirement.Specifier.LowerBound >= ReleaseVersion.Parse("1.7"));
            }
        }

        var refusal = Record.Exception(() => Settings.Read(tree).Excludes("a/b/c.py"));
        Assert.True(refusal is null or CannotRunException, refusal?.ToString());
    }

    private static string Damage(string text, Random random)
    {
        const string Marks = "[](){}<>=!~^*,;.:@#|/\\'\"-+ \t\n\r\f\0é019ax";
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var (at, from) = (random.Next(text.Length), random.Next(text.Length));
            text = random.Next(3) switch
            {
                0 => text.Insert(at, Marks[random.Next(Marks.Length)].ToString()),
                1 => text.Remove(at, Math.Min(random.Next(1, 8), text.Length - at)),
                _ => text.Insert(at, text.Substring(from, Math.Min(random.Next(1, 30), text.Length - from))),
            };
        }

        return text;
    }

    /// <summary>In memory, since there are thousands of them.</summary>
    private sealed record OneFile(string Name, byte[] Bytes) : ISourceTree
    {
        public Project Project => new ProjectFinder(this).For("test_a.py", Encoding.UTF8.GetString(Bytes));

        public IReadOnlyDictionary<string, TreeEntry> List(string folder) =>
            folder.Length == 0 ? new Dictionary<string, TreeEntry> { [Name] = default } : [];

        public byte[]? Read(string path) => path == Name ? Bytes : null;
    }
}
