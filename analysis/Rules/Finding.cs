using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// One fault on one line. In <see cref="Headline"/> and <see cref="Advice"/>, code stands between single backticks,
/// and text from a repository or a package holds no backtick or control character of its own.
/// </summary>
/// <param name="Symbol">The API's dotted name, such as <c>click.Context.invoke</c> or <c>zip(strict=)</c>.</param>
/// <param name="Headline">One sentence: what is wrong.</param>
/// <param name="Advice">The way out. It reads on from <see cref="Provenance"/>.</param>
public sealed record Finding(Rule Rule, Span Span, string Symbol, string Headline, string Advice)
{
    public Severity Severity { get; init; } = Rule.Severity;

    public string Path { get; init; } = "";

    /// <summary>The enclosing classes and functions, dotted; empty at the top of a module.</summary>
    public string Scope { get; init; } = "";

    /// <summary>The line that the finding stands on, without its end.</summary>
    public string SourceLine { get; init; } = "";

    /// <summary>
    /// Where it stands in a notebook; null in any other file. <see cref="Span"/> then has the lines of the notebook's
    /// file, and the columns of the cell.
    /// </summary>
    public CellPosition? Cell { get; init; }

    /// <summary>The distribution whose API this is; <c>python</c> for the language and its library.</summary>
    public string? Distribution { get; init; }

    public string? Floor { get; init; }

    /// <summary>The release that the use needs, spelt as the release or the marker spells it.</summary>
    public string? Since { get; init; }

    public Origin? Origin { get; init; }

    /// <summary>The bounds that would settle it; null when no floor should rise for its sake.</summary>
    internal FloorRemedy? Remedy { get; init; }

    /// <summary>The sentence that says where the floor is declared, if the finding rests on one.</summary>
    public string? Provenance => Origin switch
    {
        null => null,
        { Through: { } through } => $"{Declaration(Origin)}, and {Quote.Code(through)}.",
        _ => $"{Declaration(Origin)}.",
    };

    public string Message => Provenance is null ? $"{Headline} {Advice}" : $"{Headline} {Provenance} {Advice}";

    private static string Declaration(Origin origin) =>
        $"{Quote.Code(origin.Path)} line {origin.Line} declares {Quote.Code(origin.Text)}";
}
