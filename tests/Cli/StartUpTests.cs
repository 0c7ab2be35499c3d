using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

public sealed class StartUpTests : UsingSandbox
{
    private static readonly string[] Unneeded =
    [
        "Spectre", "Octokit", "AngleSharp", "Polly", "SQLite", "Microsoft.Data", "Floorwalker.Server",
        "Floorwalker.Review", "YamlDotNet",
    ];

    [Theory]
    [InlineData("json")]
    [InlineData("text")]
    public void A_piped_check_without_an_index_loads_no_library_for_terminals_networks_or_the_bot(string format)
    {
        var stripped = Directory.CreateDirectory(Project.PathOf("../stripped")).FullName;

        // The build beside the tests keeps its libraries as files, as the .NET tool does. A native one has none.
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles())
        {
            if (!Unneeded.Any(name => file.Name.StartsWith(name, StringComparison.Ordinal)))
            {
                file.CopyTo(Path.Join(stripped, file.Name));
            }
        }

        var outcome = Outcome.Of(Project.Write("app.py", TooNew).Start(
            Path.Join(stripped, OperatingSystem.IsWindows() ? "floorwalker.exe" : "floorwalker"),
            ["check", "--format", format, .. Project.IndexOptions]));

        Assert.Equal((1, ""), (outcome.Status, outcome.Error));
    }
}
