using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>A term, with the frame in which it means something.</summary>
internal readonly record struct Placed(Term Term, Frame Frame)
{
    public Value Value => Frame.Evaluate(Term);
}

/// <summary>A call, with the frame in which its arguments mean something.</summary>
internal readonly record struct PlacedCall(CallTerm Call, Frame Frame);
