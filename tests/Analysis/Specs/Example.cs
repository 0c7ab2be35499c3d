using System.Text.RegularExpressions;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Specs;

/// <summary>One <c>##</c> section of a Markdown file: a small project, marked with the findings it must give.</summary>
internal sealed partial record Example(string Title, IReadOnlyDictionary<string, string> Files)
{
    public static IEnumerable<Example> In(string page) => Heading().Split(File.ReadAllText(Checkout.PathOf(page)))
        .Skip(1)
        .Select(section => new Example(
            section[..section.IndexOf('\n', StringComparison.Ordinal)],
            Block().Matches(section).ToDictionary(PathOf, block => block.Groups["text"].Value)))
        .Where(example => example.Files.Keys.Any(path => path.EndsWith(".py", StringComparison.Ordinal)));

    public IEnumerable<(string Path, int Line, string Rule, string? Since)> Expected =>
        from mark in Marks
        where mark.Kind == "reported"
        from finding in mark.Text.Split(',', StringSplitOptions.TrimEntries)
        let words = finding.Split(' ')
        select (mark.Path, mark.Line, words[0], words.ElementAtOrDefault(1));

    public IEnumerable<LineMark> Marks =>
        from file in Files
        from line in file.Value.Split('\n').Index()
        from mark in Mark().Matches(line.Item)
        select new LineMark(file.Key, line.Index + 1, mark.Groups["kind"].Value, mark.Groups["text"].Value.Trim());

    private static string PathOf(Match block) =>
        block.Groups["path"].Success ? block.Groups["path"].Value : DefaultPath(block.Groups["language"].Value);

    private static string DefaultPath(string language) => language == "toml" ? "pyproject.toml" : "app.py";

    [GeneratedRegex("^## ", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^(`(?<path>[^`\n]+)`:\n\n?)?```(?<language>python|toml|ini|text)\n(?<text>.*?)^```$",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("# (?<kind>reported|silent|revealed): (?<text>[^#]+)")]
    private static partial Regex Mark();
}
