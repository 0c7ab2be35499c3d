using System.Text;

namespace Floorwalker.Cli.Tests;

public sealed class FloorsTests : UsingSandbox
{
    public FloorsTests() => Project.Write("app.py", TooNew);

    [Fact]
    public void Json_sets_the_declared_floor_beside_the_needed_one()
    {
        var floors = Project.Write("b.py", "import tomllib\n").Run("floors", "--format", "json").Json().Items("floors");

        string[] fields = ["distribution", "declared", "needed", "use.path"];
        Assert.Equal(
            ["python 3.9 3.11 b.py", "gadgets 1.0 2.0 app.py"],
            floors.Select(floor => string.Join(' ', fields.Select(field => floor.Text(field)))));
    }

    [Fact]
    public void Text_names_the_use_and_writes_nothing()
    {
        var manifest = Project.Read("pyproject.toml");

        var output = Project.Run("floors").EnsureSuccess().Output;

        Assert.Contains("gadgets     1.0       2.0     app.py:2:9 `gadgets.new_0`\n", output);
        Assert.Equal(manifest, Project.Read("pyproject.toml"));
    }

    [Theory]
    [InlineData("pyproject.toml", "[project]\r\nname = 'a'\r\ndependencies = [\r\n  'gadgets >= @, <9',  # 1.0\r\n]")]
    [InlineData("pyproject.toml", "[tool.poetry]\nname = 'a'\n[tool.poetry.dependencies]\ngadgets = '>=@'\n")]
    [InlineData("pyproject.toml", "[project]\nname = 'a'\n[project.optional-dependencies]\nx = ['gadgets>=@']\n")]
    [InlineData("setup.cfg", "[options]\ninstall_requires =\n    gadgets>=@\n")]
    [InlineData("setup.py", "from setuptools import setup\nsetup(name='a', install_requires=['gadgets>=@'])\n")]
    [InlineData("requirements.txt", "# café\ngadgets>=@  # not 1.0.1\n")]
    [InlineData("Pipfile", "[packages]\ngadgets = {version = \">=@\"}\n")]
    [InlineData("app.py", "# /// script\n# dependencies = ['gadgets>=@']\n# ///\n" + TooNew)]
    public void Write_changes_only_the_bound_and_a_second_run_nothing(string manifest, string template)
    {
        Project.Delete("pyproject.toml").Write(manifest, template.Replace("@", "1.0", StringComparison.Ordinal));

        Assert.Contains("Raised gadgets to 2.0", Project.Run("floors", "--write").EnsureSuccess().Output);
        var written = File.GetLastWriteTimeUtc(Project.PathOf(manifest));
        Project.Run("floors", "--write").EnsureSuccess();

        Assert.Equal(template.Replace("@", "2.0", StringComparison.Ordinal), Project.Read(manifest));
        Assert.Equal(written, File.GetLastWriteTimeUtc(Project.PathOf(manifest)));
    }

    [Fact]
    public void Write_raises_Python_and_each_declaration_under_a_marker()
    {
        const string manifest = """
            [project]
            name = "a"
            requires-python = ">=3.9"
            dependencies = ["gadgets>=1.0; python_version < '3.12'", "gadgets>=1.0; python_version >= '3.12'"]
            """;

        Project.Write("pyproject.toml", manifest).Write("b.py", "import tomllib\n")
            .Run("floors", "--write").EnsureSuccess();

        Assert.Equal(
            manifest.Replace("1.0", "2.0", StringComparison.Ordinal).Replace("3.9", "3.11", StringComparison.Ordinal),
            Project.Read("pyproject.toml"));
    }

    [Fact]
    public void Write_keeps_the_encoding_the_permissions_and_a_link()
    {
        Project.Delete("pyproject.toml").Write("lists/real.txt", Utf16("gadgets>=1.0\r\n"));
        var link = File.CreateSymbolicLink(Project.PathOf("requirements.txt"), "lists/real.txt");
        var real = new FileInfo(Project.PathOf("lists/real.txt")) { IsReadOnly = true };

        Project.Run("floors", "--write").EnsureSuccess();

        real.Refresh();
        Assert.Equal(Utf16("gadgets>=2.0\r\n"), File.ReadAllBytes(real.FullName));
        Assert.Equal("lists/real.txt", link.LinkTarget);
        Assert.Equal(default, real.UnixFileMode & UnixFileMode.UserWrite);
        Assert.Single(Directory.GetFiles(Project.PathOf("lists")));

        static byte[] Utf16(string text) => Encoding.Unicode.GetBytes('\uFEFF' + text);
    }

    [Fact]
    public void Write_never_lowers_a_floor()
    {
        var manifest = Sandbox.Requiring("gadgets>=2.0");

        Project.Write("pyproject.toml", manifest).Write("app.py", "import gadgets\n")
            .Run("floors", "--write").EnsureSuccess();

        Assert.Equal(manifest, Project.Read("pyproject.toml"));
    }

    [Fact]
    public void A_floor_that_its_cap_keeps_from_rising_is_named_and_left()
    {
        var manifest = Sandbox.Requiring("gadgets>=1.0,<2");

        var outcome = Project.Write("pyproject.toml", manifest).Run("floors", "--write");

        Assert.Contains("Could not raise gadgets to 2.0 in pyproject.toml:5", outcome.Output);
        Assert.Equal((1, manifest), (outcome.Status, Project.Read("pyproject.toml")));
    }
}
