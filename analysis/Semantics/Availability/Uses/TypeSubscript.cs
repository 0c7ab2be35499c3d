using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One of Python's own classes with type arguments: <c>list[int]</c>.</summary>
internal sealed class TypeSubscript(IndexUse use) : ApiUse(use, "__class_getitem__", Failures.WrongType)
{
    /// <summary>From Python 3.9 on, the classes of <c>collections.abc</c> take type arguments.</summary>
    private const int GenericAliasesMinor = 9;

    private readonly Term _subscripted = use.Index.Receiver;

    public override Lookup Find(EvaluationContext context)
    {
        if (context.Evaluate(_subscripted) is not ClassValue { Module.Source.IsPython: true } type)
        {
            return Lookup.UnknownBecause(UnknownReason.UnknownReceiver);
        }

        if (type.Metaclasses.Any(MayBeSubscriptable))
        {
            return Lookup.UnknownBecause(UnknownReason.UnresolvedBase);
        }

        // The facts have one class for both `typing.Iterable`, which always could, and `collections.abc.Iterable`.
        var home = ImportedFrom(context);
        if (home is null)
        {
            return Lookup.Unknown;
        }

        if (home == "typing")
        {
            return Lookup.Present;
        }

        if (type.Module.Name == "typing")
        {
            return Lookup.SincePython(GenericAliasesMinor, context.Environment);
        }

        return Members.Find(type, Name);
    }

    public override string Describe(EvaluationContext context, Lookup present) =>
        $"{PublicNames.OfCallee(_subscripted, context)}[...]";

    /// <summary>The standard module through which the code reaches the class; null after a star import.</summary>
    private string? ImportedFrom(EvaluationContext context) =>
        Definitions.Trail(new TermInContext(_subscripted, context))
            .TakeWhile(step => !step.Context.Module.Source.IsPython)
            .Select(StandardModuleOf)
            .FirstOrDefault(name => name is not null);

    private static string? StandardModuleOf(TermInContext step)
    {
        if (step.Term is MemberTerm member)
        {
            var receiver = step.Context.Evaluate(member.Receiver);
            return receiver is Module { Source.IsPython: true } module ? module.Name : null;
        }

        var home = Definitions.SymbolOf(step)?.Module;
        return home is { Source.IsPython: true, Name: "builtins" } ? home.Name : null;
    }

    private static bool MayBeSubscriptable(ClassValue? metaclass) =>
        metaclass is null || ClassLookup.Declared(metaclass, "__getitem__") is not null;
}
