namespace Floorwalker.Analysis.Tests.Structure;

/// <summary>Holds the rules of docs/contributing.md on plain statements, for which the SDK has no analyzers.</summary>
public sealed class PlainStatementTests
{
    private const double MostTokensOnLine = 12;

    [Fact]
    public void Every_file_is_written_in_plain_statements()
    {
        var faults = string.Join('\n', CSharpFile.All.SelectMany(PlainStatements.FaultsIn));

        Assert.True(faults.Length == 0, faults);
    }

    [Fact]
    public void A_project_has_few_tokens_on_a_line_of_code() => Assert.All(CSharpFile.ProductProjects, project =>
    {
        var tokensByLine = CSharpFile.Product
            .Where(file => file.Project == project)
            .SelectMany(file => file.Root.DescendantTokens().CountBy(
                token => token.GetLocation().GetLineSpan().StartLinePosition.Line));

        Assert.InRange(tokensByLine.Average(line => line.Value), 1, MostTokensOnLine);
    });

    [Theory]
    [InlineData("x = a ? b : c ? d : e;", "a chained conditional expression")]
    [InlineData("x = a ? (b ? c : d) : e;", "a chained conditional expression")]
    [InlineData("x = a || b && c;", "&& and || without brackets")]
    [InlineData("if (++count > most) { }", "a side effect in a condition")]
    [InlineData("while ((line = Next()) != null) { }", "a side effect in a condition")]
    [InlineData("x = depth > 8;", "a depth limit without a name")]
    [InlineData("x = a || (b && c) ? Of(y with { Z = 1 }) : depth > Deepest;", null)]
    public void A_fault_is_named_with_its_line(string code, string? fault) => Assert.Equal(
        fault is null ? [] : [$"a.cs:1: {fault}"],
        PlainStatements.FaultsIn(CSharpFile.Parse("a.cs", code)));
}
