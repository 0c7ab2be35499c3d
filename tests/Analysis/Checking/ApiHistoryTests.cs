using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>What <c>floorwalker since</c> is told.</summary>
public sealed class ApiHistoryTests : IDisposable
{
    private const string Mill = "def build(size) -> 'Mill': ...\nclass Mill:\n    def __init__(self, size";

    private readonly FloorProject _project = new FloorProject()
        .Release("mills", "1.0", Mill + "): ...")
        .Release("mills", "2.0", Mill + ", wet=False): ...\n    def grind(self): ...")
        .Release("mills", "3.0", Mill + ", wet=False, tall=False): ...\n    def grind(self, fine=False): ...");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("mills.Mill()", "1.0")]
    [InlineData("mills.Mill(3, *more, **options)", "1.0")]
    [InlineData("mills.Mill(count)", "1.0")]
    [InlineData("mills.Mill(wet)", "2.0")]
    [InlineData("mills.Mill(wet=)", "2.0")]
    [InlineData(" mills.Mill(len(sacks), wet=True) ", "2.0")]
    [InlineData("mills.Mill(tall=(1, 2), wet='a=b, c=)')", "3.0")]
    [InlineData("@mills.Mill(wet=True)", "2.0")]
    [InlineData("mills.Mill(1).grind", "2.0")]
    [InlineData("await mills.build(1).grind(fine=True)", "3.0")]
    [InlineData("zip(a, b, strict=True)", "3.10")]
    [InlineData("pathlib.Path('.').walk()", "3.12")]
    public void A_call_is_taken_as_it_is_written(string name, string since) =>
        Assert.Equal(since, Assert.Single(History(name).Lives).Since);

    [Theory]
    [InlineData("mills.Mill(")]
    [InlineData("mills + 1")]
    [InlineData("")]
    public void Anything_else_is_refused(string name) =>
        Assert.Contains("is not a name or a call", Assert.Throws<CannotRunException>(() => History(name)).Message);

    [Fact]
    public void A_named_distribution_beats_its_namesake()
    {
        _project.Release("old-mills", "7.0", "").ReleaseFile("old_mills-7.0/mills.py", "class Mill: ...");

        var history = History("mills.Mill", "Old_Mills");

        Assert.Equal(("Old_Mills", "7.0"), (history.Distribution, Assert.Single(history.Lives).Since));
    }

    [Theory]
    [InlineData("../mills", "is not the name of a distribution")]
    [InlineData("looms", "No release of looms can be read: the folder of releases has none of it")]
    public void A_distribution_that_cannot_be_read_is_an_error(string distribution, string message) =>
        Assert.Contains(message, Assert.Throws<CannotRunException>(() => History("mills", distribution)).Message);

    [Theory]
    [InlineData("globals().update(load())", null)]
    [InlineData("", "1.0")]
    public void A_name_that_an_earlier_release_may_make_at_run_time_is_not_called_new(string first, string? without)
    {
        _project.Release("kinds", "1.0", first)
            .Release("kinds", "1.5", "globals().update(load())")
            .Release("kinds", "2.0", "real = float");

        var life = Assert.Single(History("kinds.real").Lives);

        Assert.Equal(("2.0", without), (life.Since, life.LastWithout));
        Assert.Contains("while the code runs", life.Doubt);
    }

    [Fact]
    public void A_name_that_no_release_spells_comes_with_the_reason_for_doubt()
    {
        _project.Release("kinds", "1.0", "globals().update(load())");

        var history = History("kinds.real");

        Assert.Empty(history.Lives);
        Assert.Contains("while the code runs", history.Doubt);
    }

    private ApiHistory History(string name, string? distribution = null) =>
        _project.Run((checker, _) => checker.History(name, distribution, CancellationToken.None));
}
