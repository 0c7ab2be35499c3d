using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The functions whose bodies a call runs.</summary>
internal static class Callees
{
    /// <summary>A function itself, or a class's constructors.</summary>
    public static IEnumerable<FunctionValue> Of(Value callee) => callee switch
    {
        FunctionValue function => [function],
        ClassValue { Module.Source.IsPython: false } type =>
            Ancestry.ConstructorsOf(type).Select(Ancestry.FunctionOf).OfType<FunctionValue>(),
        _ => [],
    };

    /// <summary>The declaration that defines a function.</summary>
    public static Symbol SymbolOf(FunctionValue function)
    {
        var definition = function.Declaration;
        var names = definition.Owner?.Members ?? function.Module.Summary?.Names;
        var declaration = names?.GetValueOrDefault(definition.Name);
        if ((declaration?.Value as FunctionTerm)?.Function != definition)
        {
            declaration = new Declaration(definition.Name, definition.Line, new FunctionTerm(definition));
        }

        var owner = definition.Owner is null ? null : function.Module.ClassOf(definition.Owner);
        return new Symbol(declaration!, function.Module, owner, function.Receiver);
    }
}
