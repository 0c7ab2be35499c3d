using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

public sealed class AddressSpaceTests : UsingSandbox
{
    private const int Gigabyte = 1024 * 1024;

    public AddressSpaceTests()
    {
        var longSum = string.Join(" + ", Enumerable.Repeat("1", 4_000));
        Project.Write("app.py", TooNew).Write("tall.py", $"total = {longSum}\n");
    }

    [Fact]
    public void A_check_works_under_the_limit_that_the_manual_asks_for()
    {
        var report = CheckWithin(4 * Gigabyte).Json();

        Assert.Equal(["app.py:2"], report.Places());
        Assert.Empty(report.Items("unchecked"));
    }

    [Fact]
    public void Under_a_tighter_one_it_works_or_names_the_limit()
    {
        var outcome = CheckWithin(2 * Gigabyte);

        Assert.Matches("\"too-new\"|ulimit -v. allows 2048 MB", outcome.Output + outcome.Error);
    }

    /// <summary>Only Linux enforces the limit.</summary>
    private Outcome CheckWithin(int kilobytes)
    {
        var limit = OperatingSystem.IsLinux() ? $"ulimit -v {kilobytes} && " : "";
        string[] check = [Published.Executable, "check", "--format", "json", .. Project.IndexOptions];
        return Outcome.Of(Project.Start("bash", ["-c", $"{limit}exec \"$@\"", "bash", .. check]));
    }
}
