using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports <c>Final</c> and <c>@final</c> where they mean nothing, or something that cannot hold.</summary>
internal static class InvalidFinal
{
    public static readonly Rule Rule =
        new("invalid-final", Severity.Error, "`Final` or `@final` where it is not allowed");

    private static readonly ViolationText ReadOnClass =
        new("a final attribute of each instance", "the class has none", "Read it on an instance.");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var placements = context.File.Uses.Select(use => CheckPlacement(use, context.File));
        var declarations = context.FinalFaults.Select(fault => CheckDeclaration(fault, context.File));
        var reads = context.References.Check(CheckRead);
        return placements.Concat(declarations).Concat(reads).OfType<Finding>();
    }

    private static Finding? CheckPlacement(Use use, CheckedFile file)
    {
        if (file.Newest(use.FlowContext) is not { } context || FinalPlacement.Of(use, context) is not { } misplacement)
        {
            return null;
        }

        var symbol = use is FunctionUse ? "typing.final" : "typing.Final";
        var (headline, advice) = Describe(misplacement);
        return Rule.At(use, symbol, headline, advice);
    }

    private static (string Headline, string Advice) Describe(Misplacement misplacement) => misplacement switch
    {
        Misplacement.Nested => ("`Final` may not stand inside another type.", "Put it outermost, or remove it."),
        Misplacement.Signature => ("`Final` may not annotate a parameter or a result.", "Remove it."),
        Misplacement.TwoTypes => ("`Final` takes one type.", "Write a union, or drop the others."),
        Misplacement.NoTypeOrValue => ("`Final` needs a value or a type.", "Assign the value here."),
        Misplacement.Loop => ("`Final` may not stand in a loop, which binds the name again.", "Move it out."),
        Misplacement.OutsideConstructor =>
            ("An attribute is declared `Final` in its class's body, or on `self` in `__init__`.", "Move it there."),
        Misplacement.ClassVariable => (
            "`Final` and `ClassVar` go together only in a dataclass, as `ClassVar[Final[...]]`.",
            "Keep `Final` alone."),
        Misplacement.Record => ("A field of a `TypedDict` or a `NamedTuple` may not be `Final`.", "Remove it."),
        Misplacement.Protocol => ("A protocol's member may not be `Final`.", "Declare a read-only property."),
        Misplacement.ProtocolMethod =>
            ("A protocol's method may not be `@final`, since each implementation defines it.", "Remove it."),
        Misplacement.TypeVariable =>
            ("A `Final` that all instances share may not depend on a type variable.", "Assign it in `__init__`."),
        Misplacement.Function => ("`@final` is for classes and methods, and this is a function.", "Remove it."),
        Misplacement.Overload => ("`@final` may not stand on an overload.", "Put it on the implementation."),
        _ => ("`@final` may not stand on a later overload.", "Put it on the first."),
    };

    private static Finding? CheckDeclaration(FinalFault fault, CheckedFile file)
    {
        var binding = fault.Binding;
        var name = Quote.Code(binding.Name);
        if (fault.Kind == FinalFaultKind.AlreadyBound)
        {
            var headline = $"{name} is bound already, so it cannot become final here.";
            return Rule.At(binding, binding.Name, headline, "Declare it `Final` at its only binding.");
        }

        if (fault.Kind != FinalFaultKind.NeverAssigned)
        {
            return null;
        }

        // A stub, like code for type checkers alone, describes a value that is assigned elsewhere.
        if (file.Bound.Summary.IsStub || binding.FlowContext.IsDead)
        {
            return null;
        }

        if (MayBeAssignedUnseen(binding, fault.Contract.Module))
        {
            return null;
        }

        var advice = binding.Home.Class is null ? "Assign it here." : "Assign it here, or in `__init__`.";
        return Rule.At(binding, binding.Name, $"{name} is final, and never gets its value.", advice);
    }

    /// <summary>Whether a generated constructor, <c>setattr</c> or <c>globals()</c> may give the value.</summary>
    private static bool MayBeAssignedUnseen(NameBinding binding, Module module)
    {
        if (binding.Home.Class is not { } owner)
        {
            return binding.Home.IsModule && !module.Summary!.Writes.IsEmpty;
        }

        if (FieldClasses.MayHaveFields(module.ClassOf(owner)))
        {
            return true;
        }

        var writes = owner.Writes.Where(write => write.Kind != DynamicWriteKind.PassedToCall);
        return writes.Any(write => StringSet.Of(write.Key, module.Context).Match(binding.Name));
    }

    /// <summary>Reports <c>Box.size</c> where only <c>self.size: Final = ...</c> declares it.</summary>
    private static Finding? CheckRead(SymbolReference reference)
    {
        var symbol = reference.Symbol;
        if (reference.Access != Access.Read || symbol is not { Receiver: ClassValue type, Owner: { } owner })
        {
            return null;
        }

        if (reference.OwnContract(MarkerKind.Final) is not { } contract)
        {
            return null;
        }

        if (!owner.Declaration.Attributes.ContainsKey(symbol.Name) || MayHaveOnClass(type, symbol.Name))
        {
            return null;
        }

        return Rule.Violation(reference.Use, new SymbolContract(symbol, contract), ReadOnClass);
    }

    /// <summary>A default in the body, a slot and a field all put the name on the class too.</summary>
    private static bool MayHaveOnClass(ClassValue type, string name)
    {
        foreach (var ancestor in type.Lineage)
        {
            var members = ancestor.Declaration.Members;
            var hasDefault = members.GetValueOrDefault(name) is { Value: not AtomTerm { Atom: Atom.Unbound } };
            if (hasDefault || members.ContainsKey("__slots__"))
            {
                return true;
            }
        }

        return FieldClasses.MayHaveFields(type);
    }
}
