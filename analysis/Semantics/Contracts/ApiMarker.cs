using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

internal enum MarkerKind { Final, Protected, Internal, Override, Deprecated, Since }

/// <summary>A promise that a decorator or an annotation makes.</summary>
/// <param name="Call">Its arguments, where it takes any.</param>
internal sealed record ApiMarker(MarkerKind Kind, CallInContext? Call)
{
    /// <summary>Its one piece of text: a deprecation's message, or a version.</summary>
    public string? Text => SyntacticNames.Text(Argument);

    /// <summary>What its text is given as, followed back to a literal where there is one.</summary>
    public Term? Argument => Call is { Call: { Arguments: [var first, ..] } call, Context: var context }
        ? Definitions.Follow(new TermInContext(call.Argument(-1, Keyword) ?? first.Value, context)).Term
        : null;

    private string Keyword => Kind == MarkerKind.Since ? "version" : "reason";
}
