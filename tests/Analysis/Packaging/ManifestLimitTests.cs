namespace Floorwalker.Analysis.Tests.Packaging;

/// <summary>Whatever a limit cuts from a manifest is named.</summary>
public sealed class ManifestLimitTests
{
    [Theory]
    [InlineData(500, null)]
    [InlineData(501, "line 501: gears is declared more than 500 times, and the rest are not read")]
    public void Declarations_of_one_dependency(int count, string? reason)
    {
        var lines = Enumerable.Range(1, count).Select(number => $"gears>={number}");

        Assert.Equal(reason, Problem("--- requirements.txt\n" + string.Join('\n', lines)));
    }

    [Theory]
    [InlineData(5, null)]
    [InlineData(6, "line 1: gears has more than 32 alternative ranges, and the rest are not read")]
    public void Alternatives_that_multiply(int count, string? reason)
    {
        var lines = Enumerable.Range(1, count).Select(number => $"gears>=1.{number} || >=2.{number}");

        Assert.Equal(reason, Problem("--- requirements.txt\n" + string.Join('\n', lines)));
    }

    [Theory]
    [InlineData(19, false)]
    [InlineData(25, true)]
    public void Groups_that_include_one_another(int count, bool isCut)
    {
        var groups = Enumerable.Range(0, count).Select(step => $"g{step} = [{{ include-group = 'g{step + 1}' }}]");

        var problem = Problem("--- pyproject.toml\n[dependency-groups]\n" + string.Join('\n', groups));

        Assert.Equal(isCut, problem?.Contains("groups ask for one another", StringComparison.Ordinal) == true);
    }

    private static string? Problem(string files)
    {
        using var repository = new Repository(files);
        return repository.For("tests/test_a.py").Problems.SingleOrDefault()?.Reason;
    }
}
