using System.Text.RegularExpressions;

namespace Floorwalker.Review.Tests;

public sealed partial class FolderOrderTests
{
    private static readonly string[] Order =
    [
        "Configuration", "Jobs", "Telemetry", "GitHub", "Commits", "Wording", "Reviewing", "Commands", "Webhooks",
        "Hosting",
    ];

    // It goes by the names of types, since released ones keep a namespace that is not their folder's.
    [Fact]
    public void Each_folder_of_the_review_uses_only_those_before_it()
    {
        var files = Order.Index()
            .SelectMany(folder => SourcesIn(folder.Item), (folder, file) => (Rank: folder.Index, file.Path, file.Code))
            .ToList();
        var ranks = files
            .SelectMany(file => Declaration().Matches(file.Code), (file, type) => (type.Groups[1].Value, file.Rank))
            .ToDictionary();

        var backwards =
            from file in files
            from name in TypeName().Matches(file.Code).Select(word => word.Value).Distinct()
            where ranks.GetValueOrDefault(name) > file.Rank
            select $"{file.Path} uses {name}";

        Assert.Empty(backwards);
        Assert.Equal(Order.Length - 1, ranks["BotServices"]);
        var folders = Directory.GetDirectories(Checkout.PathOf("review")).Select(Path.GetFileName);
        Assert.Empty(folders.Except([.. Order, "bin", "obj"]));
    }

    private static IEnumerable<(string Path, string Code)> SourcesIn(string folder) => Directory
        .EnumerateFiles(Checkout.PathOf($"review/{folder}"), "*.cs", SearchOption.AllDirectories)
        .Select(path => (Path.GetFileName(path), NotAUse().Replace(File.ReadAllText(path), "")));

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|record|interface|enum) ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w+")]
    private static partial Regex TypeName();

    /// <summary>Strings, comments, the members of an enumeration, and the names of positional properties.</summary>
    [GeneratedRegex("""
        "[^"\n]*"|//.*|(?<=enum \w+) \{.*\}|(?<=[\w?>] )[A-Z]\w+(?=[,)]| \{ get| =>)
        """)]
    private static partial Regex NotAUse();
}
