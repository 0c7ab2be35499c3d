using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The operators that Python has come to allow on its own types: <c>list[int]</c>, <c>int | None</c> and
/// <c>dict | dict</c>.
/// </summary>
internal static class TypeOperators
{
    private const int GenericAliases = 9;
    private const int UnionOperator = 10;

    public static Lookup Subscript(IndexTerm index, Frame frame)
    {
        if (frame.Evaluate(index.Receiver) is not ClassValue { Module.Shelf.IsPython: true } type
            || type.Metaclasses.Any(IsSubscriptable))
        {
            return Lookup.Unknown;
        }

        // The facts have one class for both `typing.Iterable`, which always could, and `collections.abc.Iterable`.
        var home = Definitions.Trail(new Placed(index.Receiver, frame))
            .TakeWhile(step => !step.Frame.Module.Shelf.IsPython)
            .Select(HomeOf).FirstOrDefault(name => name is not null);
        return home switch
        {
            null => Lookup.Unknown,
            "typing" => Lookup.Present,
            _ when type.Module.Name == "typing" => Since(GenericAliases, frame.World),
            _ => Members.Find(type, "__class_getitem__"),
        };
    }

    public static Lookup Or(Value left, Value right, World world) => (left, right) switch
    {
        _ when IsPlainType(left) && IsPlainType(right) => Since(UnionOperator, world),
        (InstanceValue { Class.Module.Shelf.IsPython: true }, InstanceValue { Class.Module.Shelf.IsPython: true }) =>
            Lookup.Any([Members.Find(left, "__or__"), Members.Find(right, "__ror__")]),
        _ => Lookup.Unknown,
    };

    /// <summary>The module of Python's that a step names. A star import or a choice of imports names none.</summary>
    private static string? HomeOf(Placed step) => step.Term switch
    {
        MemberTerm member when step.Frame.Evaluate(member.Receiver) is Module { Shelf.IsPython: true } module =>
            module.Name,
        GlobalTerm when Definitions.SymbolOf(step)?.Module is { Shelf.IsPython: true, Name: "builtins" } => "builtins",
        _ => null,
    };

    private static bool IsSubscriptable(ClassValue? metaclass) =>
        metaclass is null || ClassLookup.Declared(metaclass, "__getitem__") is not null;

    /// <summary>A class whose metaclass defines <c>|</c> has always had it.</summary>
    private static bool IsPlainType(Value value) => value switch
    {
        ClassValue type => !type.Order.Contains(null) && type.Metaclasses.All(IsPlainMetaclass),
        TypeValue { Origin: { } origin } => IsPlainType(origin),
        _ => Operators.IsType(value),
    };

    private static bool IsPlainMetaclass(ClassValue? metaclass) =>
        metaclass is not null && (metaclass.Module.Shelf.IsPython || !metaclass.Lineage.Any(DefinesOr));

    private static bool DefinesOr(ClassValue type) => !type.Module.Shelf.IsPython
        && (type.Declaration.Members.ContainsKey("__or__") || type.Declaration.Members.ContainsKey("__ror__"));

    private static Lookup Since(int minor, World world) =>
        world.Selection.Python.Minor >= minor ? Lookup.Present : Lookup.Missing(Shelf.Python);
}
