using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

internal enum MarkerKind { Final, Protected, Internal, Override, Deprecated, Since }

/// <summary>A decorator or an annotation that states a contract, such as <c>@final</c>.</summary>
/// <param name="Call">Its arguments, where it takes any.</param>
internal sealed record ApiMarker(MarkerKind Kind, CallInContext? Call = null)
{
    /// <summary>Its one piece of text: a deprecation's message, or a version.</summary>
    public string? Text => SyntacticNames.Text(Argument);

    /// <summary>The argument that holds its text, followed back to a literal where there is one.</summary>
    public Term? Argument
    {
        get
        {
            if (Call is not { Call: { Arguments: [var first, ..] } call, Context: var context })
            {
                return null;
            }

            var keyword = Kind == MarkerKind.Since ? "version" : "reason";
            var argument = call.KeywordArgument(keyword) ?? first.Value;
            return Definitions.Follow(new TermInContext(argument, context)).Term;
        }
    }
}
