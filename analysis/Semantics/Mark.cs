using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

internal enum MarkerKind { Final, Protected, Internal, Override, Deprecated, Since }

/// <summary>A promise that a decorator or an annotation makes.</summary>
/// <param name="Call">Its arguments, where it takes any.</param>
internal sealed record Mark(MarkerKind Kind, PlacedCall? Call)
{
    /// <summary>Its one piece of text: a deprecation's message, or a version.</summary>
    public string? Text => Spelling.Text(Argument);

    /// <summary>What its text is given as, followed back to a literal where there is one.</summary>
    public Term? Argument => Call is { Call: { Arguments: [var first, ..] } call, Frame: var frame }
        ? Definitions.Follow(new Placed(call.Argument(-1, Keyword) ?? first.Value, frame)).Term
        : null;

    private string Keyword => Kind == MarkerKind.Since ? "version" : "reason";
}
