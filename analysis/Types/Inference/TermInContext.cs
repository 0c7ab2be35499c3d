using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>A term, with the context in which it means something.</summary>
internal readonly record struct TermInContext(Term Term, EvaluationContext Context)
{
    public Value Value => Context.Evaluate(Term);
}

/// <summary>A call, with the context in which its arguments mean something.</summary>
internal readonly record struct CallInContext(CallTerm Call, EvaluationContext Context);
