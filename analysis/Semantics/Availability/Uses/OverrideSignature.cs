using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A method that overrides a library's, and must take what the library passes to it.</summary>
internal sealed class OverrideSignature(FunctionUse use) : ApiUse(use, use.Function.Name, Failures.None)
{
    private readonly FunctionDeclaration _method = use.Function;

    public override bool IsCounted => false;

    public override Lookup Find(EvaluationContext context) => OverrideLookup.Find(_method, context);

    public override string Describe(EvaluationContext context, Lookup present) => $"{NameOf(present, Name)}()";
}
