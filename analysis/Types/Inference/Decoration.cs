using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

internal enum MethodKind { Plain, Static, Class, Property }

/// <summary>What a function's decorators make of it.</summary>
/// <param name="Wrappers">The decorators that may put something else in its place, outermost first.</param>
/// <param name="Manages">It is a generator that has been made into a context manager of this kind.</param>
internal sealed record Decoration(MethodKind Kind, ImmutableArray<Term> Wrappers, Protocol? Manages = null)
{
    private static readonly Decoration Plain = new(MethodKind.Plain, []);

    public static Decoration Of(FunctionDeclaration function, EvaluationContext context, bool isBare)
    {
        var isClassMethod = function.Name is "__new__" or "__init_subclass__" or "__class_getitem__";
        var decoration = function.Owner is not null && isClassMethod ? Plain with { Kind = MethodKind.Class } : Plain;
        if (IsAccessor(function))
        {
            return decoration with { Kind = MethodKind.Property };
        }

        foreach (var decorator in function.Decorators)
        {
            var named = Term.Uncalled(decorator);
            var value = context.Evaluate(named);
            decoration = value.FullName switch
            {
                "builtins.staticmethod" or "abc.abstractstaticmethod" => decoration with { Kind = MethodKind.Static },
                "builtins.classmethod" or "abc.abstractclassmethod" when decoration.Kind != MethodKind.Property =>
                    decoration with { Kind = MethodKind.Class },
                "contextlib.contextmanager" => decoration with { Manages = Protocol.Enter },
                "contextlib.asynccontextmanager" => decoration with { Manages = Protocol.AsyncEnter },
                _ when MakesProperty(named, value) => decoration with { Kind = MethodKind.Property },
                _ when isBare || IsPythons(value) => decoration,
                _ => decoration with { Wrappers = decoration.Wrappers.Add(decorator) },
            };
        }

        return decoration;
    }

    /// <summary>Whether it is decorated as <c>@name.setter</c> is.</summary>
    public static bool IsAccessor(FunctionDeclaration function) =>
        function.Decorators.Any(decorator => decorator is MemberTerm { Name: "setter" or "getter" or "deleter" });

    /// <summary>Whether a decorator is the standard library's, which all leave a signature as it is.</summary>
    public static bool IsPythons(Value decorator) => decorator.Alternatives.All(value => value switch
    {
        FunctionValue function => function.Module.Source.IsPython,
        ClassValue type => type.Module.Source.IsPython,
        _ => value.FullName?.StartsWith("typing.", StringComparison.Ordinal) == true,
    });

    /// <summary>What the wrappers put in the function's place.</summary>
    public static Value Replacement(FunctionValue function)
    {
        Value current = function.Undecorated;
        foreach (var wrapper in function.Decoration.Wrappers.Reverse())
        {
            current = CallResults.Apply(function.Context.Evaluate(wrapper), function.Context, current);
        }

        return current;
    }

    private static bool MakesProperty(Term decorator, Value value)
    {
        if (SyntacticNames.Last(decorator)?.EndsWith("property", StringComparison.OrdinalIgnoreCase) == true)
        {
            return true;
        }

        if (value is not ClassValue type || (type.Module.Source.IsPython && !type.Inherits("builtins.property")))
        {
            return false;
        }

        // A descriptor that cannot be called gives the function's result, as `@cached` does.
        return ClassLookup.Declared(type, "__get__") is not null && ClassLookup.Declared(type, "__call__") is null;
    }
}
