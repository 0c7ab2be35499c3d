using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Picks the calls and the overrides that a release's signatures can break.</summary>
internal static class SignatureUses
{
    public static IEnumerable<ApiUse> Of(CallUse use, CheckedFile file)
    {
        var call = use.Call;
        if (AtFloor(use, file) is not { } context || !context.Evaluate(call.Callee).Alternatives.Any(MayChange))
        {
            yield break;
        }

        yield return new BoundCall(use);
        if (call.Arguments.Any(argument => argument.Value is LiteralTerm))
        {
            yield return new PassedConstant(use, file);
        }
    }

    /// <summary>Python calls the special methods, and a constructor is free to differ from its base's.</summary>
    public static IEnumerable<ApiUse> Of(FunctionUse use, CheckedFile file)
    {
        var method = use.Function;
        if (method.Owner is null || SyntacticNames.IsDunder(method.Name) || AtFloor(use, file) is not { } context)
        {
            return [];
        }

        // An overload shows only one of the ways in which the method can be called.
        if (OverrideLookup.Overridden(method, context) is null || new FunctionValue(method, context).IsOverload(method))
        {
            return [];
        }

        return [new OverrideSignature(use)];
    }

    private static EvaluationContext? AtFloor(Use use, CheckedFile file) =>
        file.Guards.ReachOf(use.FlowContext) is { } bounds ? file.In(bounds.Floor) : null;

    private static bool MayChange(Value callee) => callee switch
    {
        FunctionValue function => !function.Module.Source.IsProject,
        ClassValue type => type.Lineage.Any(ancestor => !ancestor.IsObject && !ancestor.Module.Source.IsProject),
        TypeValue { Origin: { } type } => MayChange(type),
        InstanceValue instance => MayChange(instance.Class),
        _ => false,
    };
}
