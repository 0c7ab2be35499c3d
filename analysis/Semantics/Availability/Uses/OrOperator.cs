using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The uses of <c>|</c> that Python has come to allow: <c>int | None</c> and <c>dict | dict</c>.</summary>
internal sealed class OrOperator(OperatorUse use, Term left, Term right) : ApiUse(use, "__or__", Failures.WrongType)
{
    /// <summary>From Python 3.10 on, <c>|</c> makes a union of two types.</summary>
    private const int UnionOperatorMinor = 10;

    public override Lookup Find(EvaluationContext context)
    {
        var first = context.Evaluate(left);
        var second = context.Evaluate(right);
        if (IsPlainType(first) && IsPlainType(second))
        {
            return Lookup.SincePython(UnionOperatorMinor, context.Environment);
        }

        if (IsStandardInstance(first) && IsStandardInstance(second))
        {
            return Lookup.Any([Members.Find(first, "__or__"), Members.Find(second, "__ror__")]);
        }

        return Lookup.UnknownBecause(UnknownReason.UnknownReceiver);
    }

    public override string Describe(EvaluationContext context, Lookup present) =>
        context.Evaluate(left) is InstanceValue ? NameOf(present, "|") : "X | Y";

    private static bool IsStandardInstance(Value value) =>
        value is InstanceValue { Class.Module.Source.IsPython: true };

    /// <summary>Whether it is a type whose <c>|</c> can only be Python's, and not that of its metaclass.</summary>
    private static bool IsPlainType(Value value) => value switch
    {
        ClassValue type => !type.HasUnknownBase && type.Metaclasses.All(IsPlainMetaclass),
        TypeValue { Origin: { } origin } => IsPlainType(origin),
        _ => Operators.IsType(value),
    };

    private static bool IsPlainMetaclass(ClassValue? metaclass)
    {
        if (metaclass is null)
        {
            return false;
        }

        return metaclass.Module.Source.IsPython || !metaclass.Lineage.Any(DefinesOr);
    }

    private static bool DefinesOr(ClassValue type)
    {
        if (type.Module.Source.IsPython)
        {
            return false;
        }

        var members = type.Declaration.Members;
        return members.ContainsKey("__or__") || members.ContainsKey("__ror__");
    }
}
