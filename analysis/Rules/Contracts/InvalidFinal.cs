using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports <c>Final</c> and <c>@final</c> where they promise nothing, or something that cannot be kept.
/// </summary>
internal static class InvalidFinal
{
    public static readonly Rule Rule =
        new("invalid-final", Severity.Error, "`Final` or `@final` where it is not allowed");

    public static IEnumerable<Finding> Check(RuleContext context) => context.File.Uses
        .Select(use => context.File.Newest(use.FlowContext) is { } newest && FinalPlacement.Of(use, newest) is { } fault
            ? Misplaced(use, fault)
            : null)
        .Concat(context.FinalFaults.Select(fault => Declared(fault, context.File)))
        .Concat(context.References.Judge(ReadOnClass))
        .OfType<Finding>();

    private static Finding Misplaced(Use use, Misplacement fault)
    {
        var (headline, advice) = fault switch
        {
            Misplacement.Nested => ("`Final` may not stand inside another type.", "Put it outermost, or remove it."),
            Misplacement.Signature => ("`Final` may not annotate a parameter or a result.", "Remove it."),
            Misplacement.TwoTypes => ("`Final` takes one type.", "Write a union, or drop the others."),
            Misplacement.NoTypeOrValue => ("`Final` needs a value or a type.", "Assign the value here."),
            Misplacement.Loop => ("`Final` may not stand in a loop, which binds the name again.", "Move it out."),
            Misplacement.OutsideConstructor =>
                ("An attribute is declared `Final` in its class's body, or on `self` in `__init__`.", "Move it there."),
            Misplacement.ClassVariable =>
                ("`Final` and `ClassVar` go together only in a dataclass, as `ClassVar[Final[...]]`.",
                    "Keep `Final` alone."),
            Misplacement.Record => ("A field of a `TypedDict` or a `NamedTuple` may not be `Final`.", "Remove it."),
            Misplacement.Protocol => ("A protocol's member may not be `Final`.", "Declare a read-only property."),
            Misplacement.TypeVariable =>
                ("A `Final` that all instances share may not depend on a type variable.", "Assign it in `__init__`."),
            Misplacement.Function => ("`@final` is for classes and methods, and this is a function.", "Remove it."),
            Misplacement.Overload => ("`@final` may not stand on an overload.", "Put it on the implementation."),
            _ => ("`@final` may not stand on a later overload.", "Put it on the first."),
        };
        return Rule.At(use, use is FunctionUse ? "typing.final" : "typing.Final", headline, advice);
    }

    private static Finding? Declared(FinalFault fault, CheckedFile file)
    {
        var (binding, name) = (fault.Binding, Quote.Code(fault.Binding.Name));
        return fault.Kind switch
        {
            FinalFaultKind.AlreadyBound => Rule.At(
                binding, binding.Name, $"{name} is bound already, so it cannot become final here.",
                "Declare it `Final` at its only binding."),

            // A stub, like code for type checkers alone, describes a value that is assigned elsewhere.
            FinalFaultKind.NeverAssigned when !file.Bound.Summary.IsStub && !binding.FlowContext.IsDead
                && !MayBeFilledIn(binding, fault.Promise.Module) => Rule.At(
                binding, binding.Name, $"{name} is final, and never gets its value.",
                binding.Home.Class is null ? "Assign it here." : "Assign it here, or in `__init__`."),
            _ => null,
        };
    }

    private static bool MayBeFilledIn(NameBinding binding, Module module) => binding.Home.Class is { } owner
        ? FieldClasses.MayHave(module.ClassOf(owner)) || owner.Writes.Any(
            write => write.Kind != DynamicWriteKind.Handover && StringSet.Of(write.Key, module.Context).Match(binding.Name))
        : binding.Home.IsModule && !module.Summary!.Writes.IsEmpty;

    private static Finding? ReadOnClass(SymbolReference reference)
    {
        if (reference is not { Access: Access.Read, Symbol: { Receiver: ClassValue type, Owner: { } owner } symbol }
            || reference.Own(MarkerKind.Final) is not { } promise
            || !owner.Declaration.Attributes.ContainsKey(symbol.Name)
            || MayHaveOnClass(type, symbol.Name))
        {
            return null;
        }

        return Rule.Broken(
            reference.Use, new SymbolContract(symbol, promise), "a final attribute of each instance", "the class has none",
            "Read it on an instance.");
    }

    /// <summary>A default in the body, a slot and a field all put the name on the class too.</summary>
    private static bool MayHaveOnClass(ClassValue type, string name) =>
        type.Lineage.Select(ancestor => ancestor.Declaration.Members).Any(members =>
            members.ContainsKey("__slots__")
            || members.GetValueOrDefault(name) is { Value: not AtomTerm { Atom: Atom.Unbound } })
        || FieldClasses.MayHave(type);
}
