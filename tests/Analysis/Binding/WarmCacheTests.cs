using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Tests.Specs;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Binding;

/// <summary>
/// The specification driver checks each example twice, which takes its libraries from the cache. Here the project's
/// own modules come from the cache too, as they do when a change touches one file.
/// </summary>
public sealed class WarmCacheTests
{
    private static readonly string[] Folders = ["tests/Analysis/Specs", "docs/rules"];

    [Fact]
    public void A_file_has_the_same_findings_when_its_neighbours_come_from_the_cache()
    {
        var examples = AllExamples().Where(HasSeveralModules).ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            using var project = new SampleProject(example.Files.Select(file => (file.Key, file.Value)));

            var cold = CheckEachFileAlone(project);
            var warm = CheckEachFileAlone(project);

            Assert.Equal(cold, warm);
        });
    }

    [Fact]
    public void A_re_exported_contract_holds_on_a_warm_cache()
    {
        using var project = new SampleProject(
            ("releases/oven-1.0/oven/__init__.py", "from oven._core import HEAT, vent\n"),
            ("releases/oven-1.0/oven/_core.py", """
                from typing import Final

                def internal(function):
                    return function

                HEAT: Final = 200

                @internal
                def vent(): ...
                """),
            ("app.py", "import oven\noven.HEAT = 1\noven.vent()\n"));

        var cold = project.Check().Findings;
        var warm = project.Check().Findings;

        Assert.Equal(["final-assign", "internal"], cold.Select(finding => finding.Rule.Id));
        Assert.Equal(cold, warm);
    }

    internal static IEnumerable<Example> AllExamples() =>
        from folder in Folders
        from page in Directory.EnumerateFiles(Checkout.PathOf(folder), "*.md", SearchOption.AllDirectories).Order()
        from example in Example.In(Path.GetRelativePath(Checkout.Root, page))
        select example;

    private static bool HasSeveralModules(Example example)
    {
        var ownPaths = example.Files.Keys.Where(path => !path.StartsWith("releases/", StringComparison.Ordinal));
        return ownPaths.Count(TreePath.IsPython) > 1;
    }

    private static List<Finding> CheckEachFileAlone(SampleProject project)
    {
        var findings = new List<Finding>();
        foreach (var path in project.Request.Paths)
        {
            var request = project.Request with { Paths = [path] };
            findings.AddRange(project.Checker.Check(request, CancellationToken.None).Findings);
        }

        return findings;
    }
}
