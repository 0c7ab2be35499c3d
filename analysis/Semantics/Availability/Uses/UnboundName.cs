using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A name that the file never binds, so it is a built-in or comes from a star import: <c>anext</c>.</summary>
internal sealed class UnboundName(NameUse use, string name) : ApiUse(use, name, Failures.MissingName)
{
    public override Lookup Find(EvaluationContext context) => ModuleLookup.Global(context.Module, Name);

    public override string Describe(EvaluationContext context, Lookup present) => NameOf(present, Name);
}
