using Floorwalker.Analysis.Tests.Specs;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>A release that does not parse is named only where a verdict rests on it.</summary>
public sealed class OldReleaseTests
{
    private const string Python2 = "print 'hello'\n";

    [Theory]
    [InlineData("loom", "0.1", false)]
    [InlineData("loom>=1.0", "0.1", false)]
    [InlineData("loom>=1.0", "1.5", false)]
    [InlineData("loom>=0.1", "0.1", true)]
    [InlineData("loom>=1.0", "3.0", true)]
    public void Only_a_promised_floor_or_the_newest_release_is_named(string requirement, string broken, bool isNamed)
    {
        var releases = new Dictionary<string, string>
        {
            ["0.1"] = "",
            ["1.0"] = "",
            ["1.5"] = "",
            ["2.0"] = "def weave(): ...\n",
            ["3.0"] = "def weave(): ...\n",
        };
        releases[broken] = Python2;
        using var project = new SampleProject(
        [
            ("pyproject.toml", $"[project]\nname = 'app'\nrequires-python = '>=3.9'\ndependencies = ['{requirement}']"),
            ("app.py", "import loom\nloom.weave()\n"),
            .. releases.Select(release => ($"releases/loom-{release.Key}/loom.py", release.Value)),
        ]);

        var named = project.Check().Unchecked.Select(item => $"{item.Subject}: {item.Reason.Split(':')[0]}");

        Assert.Equal(isNamed ? [$"loom: loom.py in release {broken} cannot be read"] : [], named);
    }
}
