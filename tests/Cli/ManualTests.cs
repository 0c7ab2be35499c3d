using System.Text.RegularExpressions;
using Floorwalker.Testing;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Floorwalker.Cli.Tests;

/// <summary>Holds the manual together, and to the product.</summary>
public sealed partial class ManualTests : UsingSandbox
{
    private static readonly MarkdownPipeline AsOnGitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private static readonly string Readme = Checkout.PathOf("README.md");

    private static readonly string[] Pages =
        [Readme, .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories)];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken =
            from page in Pages
            from link in LinksOn(page)
            where !Exists(link.Path, link.Heading)
            select $"{Path.GetFileName(page)}: {Path.GetFileName(link.Path)}#{link.Heading}";

        Assert.Equal("", string.Join(' ', broken));
    }

    [Fact]
    public void The_readme_leads_to_every_page() => Assert.Empty(
        Directory.GetFiles(Checkout.PathOf("docs"), "*.md").Except(LinksOn(Readme).Select(link => link.Path)));

    [Fact]
    public void Only_the_pages_for_contributors_name_a_source_file() => Assert.DoesNotContain(
        Pages.Where(page => Path.GetFileName(page) is not ("contributing.md" or "architecture.md")),
        page => SourceFile().IsMatch(File.ReadAllText(page)));

    [Theory]
    [InlineData("check")]
    [InlineData("why")]
    [InlineData("floors")]
    [InlineData("since")]
    public void Every_option_is_in_the_manual(string command)
    {
        var manual = string.Concat(Pages.Select(File.ReadAllText));

        var options = OptionsIn(Project.RunBare(command, "--help").EnsureSuccess().Output);

        Assert.Equal(["--help"], options.Except(OptionsIn(manual).Where(option => option != "--help")));
    }

    [Fact]
    public void Every_setting_is_in_the_manual()
    {
        var page = File.ReadAllText(Checkout.PathOf("docs/settings.md"));

        var refusal = Project.Write("floorwalker.toml", "zzzzzzzzzzzzzzzz = 1").Run("check").Error;

        var keys = refusal.Split("choose from ")[1].Trim().Split(", ");
        Assert.Contains("strict", keys);
        Assert.All(keys, key => Assert.Contains($"`{key}`", page));
    }

    private static IEnumerable<string> OptionsIn(string text) => Option().Matches(text).Select(match => match.Value);

    private static MarkdownDocument Parse(string page) => Markdown.Parse(File.ReadAllText(page), AsOnGitHub);

    private static IEnumerable<(string Path, string? Heading)> LinksOn(string page)
    {
        var urls = Parse(page).Descendants<LinkInline>().Select(link => link.Url ?? "");
        foreach (var url in urls.Where(url => !url.Contains(':', StringComparison.Ordinal)))
        {
            var parts = url.Split('#');
            var path = parts[0].Length == 0 ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!);
            yield return (path, parts.ElementAtOrDefault(1));
        }
    }

    private static bool Exists(string path, string? heading)
    {
        if (heading is null || !File.Exists(path))
        {
            return Path.Exists(path);
        }

        return Parse(path).Descendants<HeadingBlock>().Any(block => block.GetAttributes().Id == heading);
    }

    [GeneratedRegex(@"\w\.cs\b")]
    private static partial Regex SourceFile();

    [GeneratedRegex("--[a-z][a-z-]+")]
    private static partial Regex Option();
}
