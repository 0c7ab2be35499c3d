using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The operators that Python has come to allow on its own types: <c>list[int]</c>, <c>int | None</c> and
/// <c>dict | dict</c>.
/// </summary>
internal static class TypeOperators
{
    private const int GenericAliases = 9;
    private const int UnionOperator = 10;

    public static Lookup Subscript(IndexTerm index, EvaluationContext context)
    {
        if (context.Evaluate(index.Receiver) is not ClassValue { Module.Source.IsPython: true } type
            || type.Metaclasses.Any(IsSubscriptable))
        {
            return Lookup.Unknown;
        }

        // The facts have one class for both `typing.Iterable`, which always could, and `collections.abc.Iterable`.
        var home = Definitions.Trail(new TermInContext(index.Receiver, context))
            .TakeWhile(step => !step.Context.Module.Source.IsPython)
            .Select(HomeOf).FirstOrDefault(name => name is not null);
        return home switch
        {
            null => Lookup.Unknown,
            "typing" => Lookup.Present,
            _ when type.Module.Name == "typing" => Since(GenericAliases, context.Environment),
            _ => Members.Find(type, "__class_getitem__"),
        };
    }

    public static Lookup Or(Value left, Value right, PythonEnvironment environment) => (left, right) switch
    {
        _ when IsPlainType(left) && IsPlainType(right) => Since(UnionOperator, environment),
        (InstanceValue { Class.Module.Source.IsPython: true }, InstanceValue { Class.Module.Source.IsPython: true }) =>
            Lookup.Any([Members.Find(left, "__or__"), Members.Find(right, "__ror__")]),
        _ => Lookup.Unknown,
    };

    /// <summary>The module of Python's that a step names. A star import or a choice of imports names none.</summary>
    private static string? HomeOf(TermInContext step) => step.Term switch
    {
        MemberTerm member when step.Context.Evaluate(member.Receiver) is Module { Source.IsPython: true } module =>
            module.Name,
        GlobalTerm when Definitions.SymbolOf(step)?.Module is { Source.IsPython: true, Name: "builtins" } => "builtins",
        _ => null,
    };

    private static bool IsSubscriptable(ClassValue? metaclass) =>
        metaclass is null || ClassLookup.Declared(metaclass, "__getitem__") is not null;

    /// <summary>A class whose metaclass defines <c>|</c> has always had it.</summary>
    private static bool IsPlainType(Value value) => value switch
    {
        ClassValue type => !type.Mro.Contains(null) && type.Metaclasses.All(IsPlainMetaclass),
        TypeValue { Origin: { } origin } => IsPlainType(origin),
        _ => Operators.IsType(value),
    };

    private static bool IsPlainMetaclass(ClassValue? metaclass) =>
        metaclass is not null && (metaclass.Module.Source.IsPython || !metaclass.Lineage.Any(DefinesOr));

    private static bool DefinesOr(ClassValue type) => !type.Module.Source.IsPython
        && (type.Declaration.Members.ContainsKey("__or__") || type.Declaration.Members.ContainsKey("__ror__"));

    private static Lookup Since(int minor, PythonEnvironment environment) =>
        environment.Selection.Python.Minor >= minor ? Lookup.Present : Lookup.Missing(ModuleSource.Python);
}
