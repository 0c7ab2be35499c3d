using Floorwalker.Analysis.Rules;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Specs;

/// <summary>Runs the Markdown specifications in this folder, and the examples on the rules' pages.</summary>
public sealed class SpecificationTests
{
    public static TheoryData<string, string> Examples()
    {
        var examples = new TheoryData<string, string>();
        foreach (var file in new[] { "tests/Analysis/Specs", "docs/rules" }
            .SelectMany(folder => Directory.EnumerateFiles(Checkout.PathOf(folder), "*.md")).Order())
        {
            var page = Path.GetRelativePath(Checkout.Root, file);
            Example.In(page).ToList().ForEach(example => examples.Add(page, example.Title));
        }

        return examples;
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_gives_exactly_the_findings_that_it_marks(string page, string title)
    {
        var example = Example.In(page).Single(one => one.Title == title);
        using var project = new SampleProject(example.Files.Select(file => (file.Key, file.Value)));

        var report = project.Check();

        var expected = example.Expected.ToList();
        var found = report.Findings
            .Select(finding => (finding.Path, finding.Span.Line, finding.Rule.Id, finding.Since))
            .ToList();
        var differences = expected.Except(found).Select(mark => $"missing {mark}")
            .Concat(found.Except(expected).Select(finding => $"unexpected {finding}"))
            .Concat(report.Unchecked.Where(item => !item.Partly).Select(item => item.ToString()))
            .Concat(LineMark.Unmet(example.Marks, project))
            .ToList();
        Assert.True(differences.Count == 0 && found.Count == expected.Count, string.Join('\n', differences));

        // The second check reads other modules from their stored summaries.
        Assert.Equal(report.Findings, project.Check().Findings);
    }

    [Theory]
    [InlineData("kiln.Pot(1).trim()  # revealed: kiln.Oven", "but the receiver is kiln.Pot")]
    [InlineData("kiln.Pot(1).trim()  # silent: guarded", "`trim` is present")]
    [InlineData("def use(pot): pot.wobble()  # silent: present", "`wobble` is unknown unknown-receiver")]
    [InlineData("def use(pot): pot.wobble()  # silent: unknown cycle", "`wobble` is unknown unknown-receiver")]
    [InlineData("kiln.Pot  # floorwalker: ignore  # silent: ignored", "`Pot` is present")]
    [InlineData("pass  # silent: present", "the line has no use")]
    public void A_wrong_mark_fails_and_says_what_was_found(string line, string found)
    {
        var example = new Example("", new Dictionary<string, string> { ["app.py"] = $"import kiln\n{line}\n" });
        using var project = new SampleProject(("app.py", example.Files["app.py"]));

        Assert.Contains(found, Assert.Single(LineMark.Unmet(example.Marks, project)), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_rule_has_a_page_with_a_wrong_and_a_right_example() => Assert.All(RuleCatalog.All, rule =>
    {
        var examples = Example.In($"docs/rules/{rule.Id}.md").ToList();
        Assert.Contains(examples, example => example.Expected.Any(mark => mark.Rule == rule.Id));
        Assert.Contains(examples, example => !example.Expected.Any());
        var level = rule.OnByDefault ? $"{rule.Severity}".ToLowerInvariant() : "off";
        Assert.Contains(
            $"(rules/{rule.Id}.md) | {level} | {rule.Summary} |",
            File.ReadAllText(Checkout.PathOf("docs/rules.md")),
            StringComparison.Ordinal);
    });
}
