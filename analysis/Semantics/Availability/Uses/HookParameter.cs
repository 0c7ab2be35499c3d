using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A parameter of a plugin's hook, which the hook's specification must have too.</summary>
/// <param name="specification">The dotted name of the function that specifies the hook.</param>
internal sealed class HookParameter(FunctionUse use, string specification, string name)
    : ApiUse(use, name, Failures.None)
{
    private readonly string _hook = use.Function.Name;

    public override Lookup Find(EvaluationContext context)
    {
        var specified = DottedNames.Find(specification, context.Environment).Value;
        if (specified is FunctionValue function)
        {
            // The signature is the specification, whatever decorates it.
            specified = new FunctionValue(function.Declaration, function.Context, isBare: true);
        }

        return KeywordLookup.Find(specified, Name, site: null);
    }

    public override string Describe(EvaluationContext context, Lookup present) => $"{_hook}({Name}=)";
}
