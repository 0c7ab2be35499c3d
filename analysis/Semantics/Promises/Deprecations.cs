using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The deprecations that no name shows: of an overload, an accessor, or a method that Python calls itself.</summary>
internal static class Deprecations
{
    public static Promised? Of(Use use, Frame frame) => use switch
    {
        CallUse { Call: var call } => OfCall(call, frame),
        OperatorUse { Operation: var operation } => OfOperator(operation, frame),
        IndexUse { Index: var index, Access: var access } => access switch
        {
            Access.Write => Invoked(index.Receiver, "__setitem__", frame, index.Index, Term.Unknown),
            Access.Delete => Invoked(index.Receiver, "__delitem__", frame, index.Index),
            _ => Invoked(index.Receiver, "__getitem__", frame, index.Index),
        },
        MemberUse { Access: Access.Write or Access.Delete } write
            when Members.Find(write.Member, frame).Symbol is { Receiver: InstanceValue } symbol =>
            OfAccessor(symbol, write.Access == Access.Write ? "setter" : "deleter"),
        _ => null,
    };

    private static Promised? OfCall(CallTerm call, Frame frame)
    {
        var site = new PlacedCall(call, frame);
        return frame.Evaluate(call.Callee).Sole switch
        {
            ClassValue type => ((string[])["__new__", "__init__"])
                .Select(name => OfMethod(Constructor(type, name), site)).FirstOrDefault(found => found is not null),
            InstanceValue instance => OfMethod(Members.Find(instance, "__call__").Symbol, site),
            FunctionValue function when function.Declaration.Previous is not null || function.Module.Stubs.Any() =>
                OfOverload(SymbolOf(function), site),
            _ => null,
        };
    }

    // Where the class itself is deprecated, its name has the finding.
    private static Symbol? Constructor(ClassValue type, string name) =>
        Members.Find(type.Instance, name).Symbol is { Owner.IsObject: false } symbol
        && Promises.On(type).Find(MarkerKind.Deprecated) is null
            ? symbol
            : null;

    private static Symbol SymbolOf(FunctionValue function) => new(
        new Declaration(function.Declaration.Name, function.Declaration.Line, new FunctionTerm(function.Declaration)),
        function.Module,
        function.Declaration.Owner is { } owner ? function.Module.ClassOf(owner) : null,
        function.Receiver);

    private static Promised? OfOperator(OperationTerm operation, Frame frame)
    {
        if (operation is { Operator: "in" or "not in", Operands: [var item, var container] })
        {
            return Invoked(container, "__contains__", frame, item);
        }

        if (Operators.Stem(operation) is not { } stem)
        {
            return null;
        }

        if (operation.Operands is not [var left, var right])
        {
            return Invoked(operation.Operands[0], $"__{stem}__", frame);
        }

        var isComparison = stem is "lt" or "le" or "gt" or "ge" or "eq" or "ne";
        var method = !isComparison && operation.Operator.EndsWith('=') && Method(left, $"__i{stem}__", frame).IsPresent
            ? $"__i{stem}__"
            : $"__{stem}__";
        return Invoked(left, method, frame, right)
            ?? (!isComparison && Declines(left, method, right, frame) ? Invoked(right, $"__r{stem}__", frame, left) : null);
    }

    /// <summary>A built-in value knows nothing of a library's class, and leaves the operation to it.</summary>
    private static bool Declines(Term left, string method, Term right, Frame frame) =>
        frame.Evaluate(left) is InstanceValue { Class: var type } && frame.Evaluate(right) is InstanceValue { Class: var other }
        && (type.Module.Shelf.IsPython
            ? method != "__mod__" && other.Lineage.All(owner => owner.IsObject || !owner.Module.Shelf.IsPython)
            : !type.Order.Contains(null) && ClassLookup.Declared(type, method) is null);

    private static Lookup Method(Term receiver, string name, Frame frame) =>
        frame.Evaluate(receiver).Sole is InstanceValue instance ? Members.Find(instance, name) : Lookup.Unknown;

    private static Promised? Invoked(Term receiver, string name, Frame frame, params Term[] arguments) =>
        Method(receiver, name, frame).Symbol is not { } method ? null : OfMethod(method, new PlacedCall(
            new CallTerm(Term.Unknown, [.. arguments.Select(one => new ArgumentTerm(Syntax.ArgumentKind.Positional, null, one))]),
            frame));

    private static Promised? OfMethod(Symbol? method, PlacedCall site) => method is null
        ? null
        : Ancestry.PromisesOn([method]).Find(MarkerKind.Deprecated) ?? OfOverload(method, site);

    /// <summary>Where the arguments leave several overloads open, each of them must be deprecated.</summary>
    private static Promised? OfOverload(Symbol symbol, PlacedCall site)
    {
        foreach (var function in Promises.WithTwins(symbol).Select(Ancestry.FunctionOf).OfType<FunctionValue>())
        {
            Promise? On(FunctionDeclaration overload) =>
                function.IsOverload(overload) ? Promises.On(overload, function.Module).Find(MarkerKind.Deprecated) : null;

            if (function.Signatures.Any(overload => On(overload) is not null)
                && Promises.On(symbol).Find(MarkerKind.Deprecated) is null
                && Overloads.Matching(function, site).Select(On).ToList() is var chosen && !chosen.Contains(null))
            {
                return new Promised(symbol, chosen[0]! with { Part = "overload" });
            }
        }

        return null;
    }

    private static Promised? OfAccessor(Symbol property, string accessor) => Promises.WithTwins(property)
        .SelectMany(one => Ancestry.Accessor(one, accessor) is { } definition ? Promises.On(definition, one.Module) : [])
        .Find(MarkerKind.Deprecated) is { } promise
        ? new Promised(property, promise with { Part = accessor })
        : null;
}
