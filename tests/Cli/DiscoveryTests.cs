using Floorwalker.Testing.GitHub;

namespace Floorwalker.Cli.Tests;

public sealed class DiscoveryTests : UsingSandbox
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ignored_files_environments_and_excludes_are_passed_over(bool inRepository)
    {
        Project.Write(".gitignore", "/build/\n*_pb2.py\n!keep_pb2.py\n").Write("src/.gitignore", "local.py\r\n")
            .Write("py3/pyvenv.cfg", "").Write("floorwalker.toml", "exclude = ['vendor']");
        string[] skipped = ["build/a.py", "src/a_pb2.py", "src/local.py", "py3/lib/a.py", ".tox/a.py", "vendor/a.py"];
        string[] kept = [".tools/a.py", "local.py", "src/build/a.py", "src/keep_pb2.py", "src/venv/a.py"];
        Array.ForEach([.. skipped, .. kept], path => Project.Write(path, TooNew));
        if (inRepository)
        {
            Project.Commit();
        }

        Assert.Equal(kept.Select(path => $"{path}:2"), Project.Findings());
    }

    [Fact]
    public void What_is_asked_for_by_name_is_checked_though_git_ignores_it()
    {
        Project.Write(".gitignore", "*\n").Write("out/deep/a.py", TooNew).Write("script", TooNew);

        Assert.Equal(["out/deep/a.py:2", "script:2"], Project.Findings("out", "script"));
    }

    [Fact]
    public void A_caller_in_a_file_that_is_passed_over_does_not_undo_a_guard()
    {
        Project.Write("modern.py", "import gadgets\ndef tile():\n    gadgets.new_0()\n")
            .Write("app.py", "import gadgets, modern\nif hasattr(gadgets, 'new_0'):\n    modern.tile()\n")
            .Write("scratch/trial.py", "import modern\nmodern.tile()\n");
        Assert.Equal(["modern.py:3"], Project.Findings());

        Assert.Empty(Project.Write(".gitignore", "scratch").Findings());
    }

    [Fact]
    public void An_excluded_file_stays_excluded_when_a_hook_names_it()
    {
        Project.Write("floorwalker.toml", "exclude = ['vendor']").Write("vendor/a.py", TooNew).Write("a.py", TooNew);

        Assert.Equal(["a.py:2"], Project.Findings("vendor/a.py", "a.py"));
    }

    [Fact]
    public void A_folder_inside_a_project_finds_the_manifest_above_and_json_stays_relative_to_the_folder()
    {
        var report = Project.Write("src/app/a.py", TooNew).Write("other.py", TooNew).Check("src");

        Assert.Equal(["app/a.py:2"], report.Places());
        Assert.Equal("../pyproject.toml", report.Text("findings.0.declared_at.path"));
    }

    [Fact]
    public void Text_names_files_from_where_the_command_ran()
    {
        Project.Write("src/app/a.py", TooNew);

        Assert.StartsWith("src/app/a.py:2:9", Project.Run("check", "src").Output);
        Assert.StartsWith("a.py:2:9", Project.RunIn("src/app", "check").Output);
    }

    [Fact]
    public void Paths_that_overlap_are_checked_once() => Assert.Equal(
        ["src/a.py:2", "tests/test_b.py:2"],
        Project.Write("src/a.py", TooNew).Write("tests/test_b.py", TooNew).Findings("src", "src/a.py", "./tests/"));

    [Fact]
    public void A_manifest_stands_for_its_project() =>
        Assert.Equal(["src/a.py:2"], Project.Write("src/a.py", TooNew).Findings("pyproject.toml"));

    [Fact]
    public void A_project_inside_a_repository_has_its_own_settings()
    {
        Project.Write("member/pyproject.toml", Gadgets.Manifest + "[tool.floorwalker]\nexclude = ['old']\n")
            .Write("member/old/a.py", TooNew).Write("member/a.py", TooNew).Commit();

        Assert.Equal(["a.py:2"], Project.Findings("member"));
    }

    [Fact]
    public void Links_neither_repeat_a_finding_nor_leave_the_tree()
    {
        Project.Write("src/a.py", TooNew).Write("../outside/secret.py", TooNew);
        Directory.CreateSymbolicLink(Project.PathOf("alias"), "src");
        Directory.CreateSymbolicLink(Project.PathOf("src/up"), "..");
        Directory.CreateSymbolicLink(Project.PathOf("away"), "../outside");
        File.CreateSymbolicLink(Project.PathOf("leak.py"), "../outside/secret.py");

        var report = Project.Check();

        Assert.Equal(["src/a.py:2"], report.Places());
        Assert.Equal("leak.py", Assert.Single(report.Items("unchecked")).Text("subject"));
    }
}
