using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A method marked <c>@override</c>, which a base class must have.</summary>
internal sealed class MarkedOverride(FunctionUse use, ClassDeclaration owner)
    : ApiUse(use, use.Function.Name, Failures.None)
{
    public override Lookup Find(EvaluationContext context)
    {
        var type = context.Module.ClassOf(owner);
        return ClassLookup.FindAfter(new SuperValue(type, type.Instance), Name);
    }

    public override string Describe(EvaluationContext context, Lookup present) => NameOf(present, Name);
}
