using System.Collections.Immutable;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Notebooks;

namespace Floorwalker.Analysis.Syntax;

/// <summary>A parsed file.</summary>
/// <param name="Text">With <c>\n</c> for every line end.</param>
internal sealed record SyntaxTree(
    string Text,
    ImmutableArray<Statement> Body,
    ImmutableArray<Comment> Comments,
    ImmutableArray<DatedSyntax> DatedSyntax)
{
    /// <summary>The file's cost so far, to which its string annotations add when they are parsed.</summary>
    public required MemoryMeter Meter { get; init; }

    /// <summary>The notebook whose cells the text was made of; null for any other file.</summary>
    public Notebook? Notebook { get; init; }
}

/// <param name="Text">From the <c>#</c> to the end of the line.</param>
internal readonly record struct Comment(string Text, Span Span);

/// <summary>A construct that not every Python 3 parses.</summary>
/// <param name="Name">What a message calls it, such as "the `match` statement".</param>
internal sealed record DatedSyntax(string Name, NuGet.Versioning.NuGetVersion Since, Span Span);
