using System.Text.RegularExpressions;
using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

/// <summary>Runs the hooks of <c>.pre-commit-hooks.yaml</c> on what is staged, as pre-commit does.</summary>
public sealed class HookTests : UsingSandbox
{
    private const string Setup = "from setuptools import setup\nsetup(name='app', install_requires=['gadgets>={0}'])\n";

    public static TheoryData<string, string, string> LoweredFloors() => new MatrixOfHooks
    {
        { "requirements/base.txt", "gadgets>={0}\n" },
        { "requirements.txt", "gadgets>={0}\n" },
        { "setup.py", Setup },
        { "environment.yml", "dependencies:\n  - pip:\n      - gadgets>={0}\n" },
        { "setup.cfg", "[options]\ninstall_requires = gadgets>={0}\n" },
    };

    [Theory]
    [MemberData(nameof(LoweredFloors))]
    public void A_floor_lowered_in_any_manifest_fails_the_commit(string hook, string manifest, string text)
    {
        Project.Delete("pyproject.toml").Write("app.py", TooNew)
            .Write(manifest, text.Replace("{0}", "2.0", StringComparison.Ordinal))
            .Commit()
            .Write(manifest, text.Replace("{0}", "1.0", StringComparison.Ordinal))
            .Git("add", manifest);

        var outcome = Run(hook);

        Assert.Equal(1, outcome.Status);
        Assert.StartsWith("app.py:2:9: error[too-new]", outcome.Output);
    }

    [Theory]
    [InlineData("floorwalker")]
    [InlineData("floorwalker-new")]
    public void A_file_counts_only_once_it_is_added(string hook)
    {
        Project.Commit().Write("scratch.py", TooNew).Write("app.py", "import gadgets\n").Git("add", "app.py");
        Assert.Equal(0, Run(hook).Status);

        Project.Git("add", "scratch.py");

        Assert.Equal(1, Run(hook).Status);
    }

    [Fact]
    public void The_first_commit_of_a_repository_brings_in_everything()
    {
        Project.Git("init", "--quiet");
        Project.Write("app.py", TooNew).Write("scratch.py", TooNew).Git("add", "app.py", "pyproject.toml");

        var outcome = Run("floorwalker-new");

        Assert.Equal(1, outcome.Status);
        Assert.EndsWith("Found 1 error in 1 file.\n", outcome.Output);
    }

    private static Dictionary<string, string> Definition(string hook)
    {
        var lines = File.ReadLines(Checkout.PathOf(".pre-commit-hooks.yaml"))
            .SkipWhile(line => line != $"- id: {hook}")
            .TakeWhile(line => line.Length > 0);
        return lines.Select(line => line.Trim().Split(": ", 2)).ToDictionary(pair => pair[0], pair => pair[1]);
    }

    private Outcome Run(string hook)
    {
        var definition = Definition(hook);
        var staged = Project.Git("diff", "--cached", "--name-only").Split('\n')
            .Where(path => Regex.IsMatch(path, definition["files"]))
            .ToList();
        Assert.NotEmpty(staged);

        var arguments = definition["entry"].Split(' ').Skip(1);
        var passesNames = definition.GetValueOrDefault("pass_filenames") != "false";
        return Project.Run([.. passesNames ? arguments.Concat(staged) : arguments]);
    }

    private sealed class MatrixOfHooks : TheoryData<string, string, string>
    {
        public void Add(string manifest, string text)
        {
            Add("floorwalker", manifest, text);
            Add("floorwalker-new", manifest, text);
        }
    }
}
