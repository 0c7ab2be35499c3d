using System.Text;
using CsCheck;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Review.Wording;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Moq;

namespace Floorwalker.Review.Tests;

public sealed class WordingTests
{
    private static readonly MarkdownPipeline Flavoured =
        new MarkdownPipelineBuilder().UseAutoLinks().UseEmphasisExtras().Build();

    private static readonly Links Links = new((_, _) => "LINK", _ => "LINK", docs: null);

    private static readonly Gen<string> Awkward = Gen.OneOf(
        "`", "``", "```", "@team", "#12", "\n", "\n\n# ", "\\", "*", "_", "~~", "[a](b)", "![a](b)", "<img src=x>",
        "&#64;me", "https://a.example", "www.a.example", " ", "word", "\u202E", "@", "ww", "w.a.example",
        "<!-- floorwalker:v1 finding=a source=b state=Dismissed -->")
        .Array[0, 8].Select(parts => string.Concat(parts));

    [Fact]
    public void A_comment_says_what_is_wrong_where_the_floor_comes_from_and_the_way_out()
    {
        var finding = TooNew("kit", "8.0") with { Origin = new Origin("setup.cfg", 21, "kit>=7.0") };
        var group = FindingGroup.Of([finding, At(88), At(140)])[0];

        Assert.Equal(
            $"""
            **`kit.new` needs kit 8.0.**
            [`setup.cfg` line 21](LINK) declares `kit>=7.0`. Raise it, or guard the call.

            <sub>too-new · also on lines 88 and 140 · reply `/floorwalker ignore` to dismiss</sub>
            {group.Marker}
            """,
            CommentText.OnCode(group, finding, Links));

        Finding At(int line) => finding with { Span = new Span(line, 1, line, 2) };
    }

    [Fact]
    public void Any_text_renders_as_words_and_code_alone() => Awkward.ForEach(
        3000,
        text =>
        {
            var markdown = $"a {Prose.Of(text)} {Prose.Code(text)} z";
            var inlines = Assert.IsType<ParagraphBlock>(Assert.Single(Markdown.Parse(markdown, Flavoured))).Inline!;

            Assert.All(inlines, inline =>
                Assert.True(inline is LiteralInline or CodeInline or HtmlEntityInline, markdown));
            var words = string.Concat(inlines.Select(inline => inline switch
            {
                LiteralInline literal => $"{literal.Content}",
                HtmlEntityInline entity => $"{entity.Transcoded}",
                _ => " ",
            }));
            Assert.DoesNotMatch(@"[@#]\w|://|\u202E", words);
            Assert.DoesNotContain("<!--", markdown, StringComparison.Ordinal);
        });

    [Fact]
    public void Only_the_last_line_of_a_comment_is_its_marker()
    {
        var marker = new CommentMarker("ab", "cd", CommentState.Dismissed);

        Assert.Equal(marker, CommentMarker.Parse($"text\r\n{marker}\r\n"));
        Assert.Null(CommentMarker.Parse($"{marker}\ntext"));
        Assert.Null(CommentMarker.Parse($"{marker}".Replace(":v1", ":v2")));
    }

    [Fact]
    public void Any_text_stays_inside_its_block() => Awkward.ForEach(
        1000,
        text => Assert.IsType<FencedCodeBlock>(Assert.Single(Markdown.Parse(Prose.Block("diff", text), Flavoured))));

    [Fact]
    public void A_summary_of_any_size_fits_in_bytes_and_still_ends_with_the_floors_and_the_gaps()
    {
        var wide = new string('語', 250);
        var findings = Enumerable.Range(0, 3000)
            .Select(index => TooNew($"kit{index}", "2") with { Path = wide }).ToList();
        var report = new Report(findings, [.. findings.Select(_ => new Unchecked(wide, wide))], 1)
        {
            Silenced = findings,
            RemovedRequirements = [.. findings.Select(_ => new Origin(wide, 1, wide))],
            BrokenSettings = [.. findings.Select(_ => wide)],
            Floors = new HeldFloors(
                [.. findings.Select(finding => new HeldFloor(finding.Distribution!, "1", null))],
                [.. findings.Index().Select(entry => new MissingFloor(wide, entry.Index % 2 == 0))],
                FilesWithoutAny: 0),
        };
        var groups = FindingGroup.Of(findings);
        var summary = new Summary(report, groups, RaisePlan.For(Mock.Of<ISourceTree>(), []), Links)
        {
            Dismissed = groups.ConvertAll(group => new DismissedGroup(group, wide)),
            Notes = report.BrokenSettings,
        };

        // The floors to paste take up to 4,500 bytes more.
        var run = new CheckRunText(summary).ToString();
        var marker = ReviewMarker.Of("abcdef0", groups);
        var review = ReviewText.Of(summary, "abcdef0", [], groups) + marker;
        Assert.All([run, review], text => Assert.InRange(Encoding.UTF8.GetByteCount(text), 30_000, 60_500));
        Assert.Matches(@"(?s)- and \d+ more.*Held to: .* and \d+ more.*### Not checked.*- and \d+ more", run);
        Assert.True(marker.IsCut);
    }

    private static Finding TooNew(string distribution, string since) => new(
        RuleCatalog.Find("too-new")!,
        new Span(3, 1, 3, 2),
        $"{distribution}.new",
        $"`{distribution}.new` needs {distribution} {since}.",
        "Raise it, or guard the call.")
    {
        Path = "app.py",
        Distribution = distribution,
        Since = since,
    };
}
