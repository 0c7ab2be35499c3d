using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The deprecations that no name shows: of an overload, an accessor, or a method that Python calls itself.
/// </summary>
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
        MemberUse member when Members.Find(member.Member, frame).Symbol is { Owner: not null } symbol =>
            OfAccessor(symbol, member.Access) ?? OfDescriptor(symbol, member.Access, frame),
        NameBinding { Kind: BindingKind.Assignment, Value: ProtocolTerm step } => step.Protocol switch
        {
            Protocol.Element => Invoked(step.Operand, "__iter__", frame),
            Protocol.AsyncElement => Invoked(step.Operand, "__aiter__", frame),
            Protocol.Enter => Invoked(step.Operand, "__enter__", frame),
            Protocol.AsyncEnter => Invoked(step.Operand, "__aenter__", frame),
            _ => Invoked(step.Operand, "__await__", frame),
        },
        _ => null,
    };

    private static Promised? OfCall(CallTerm call, Frame frame)
    {
        var site = new PlacedCall(call, frame);
        return frame.Evaluate(call.Callee).Sole switch
        {
            // Where the class itself is deprecated, its name has the finding.
            ClassValue type when Promises.On(type).Find(MarkerKind.Deprecated) is null => Ancestry.ConstructorsOf(type)
                .Select(constructor => OfMethod(constructor, site)).FirstOrDefault(found => found is not null),
            InstanceValue instance when OfMethod(Members.Find(instance, "__call__").Symbol, site) is { } found =>
                Spelling.IsPrivate(instance.Class.Declaration.Name)
                && Definitions.Imported(new Placed(call.Callee, frame)) is { } named
                    ? found with { Symbol = named }
                    : found,
            FunctionValue function when function.Declaration.Previous is not null || function.Module.Stubs.Any() =>
                OfOverload(SymbolOf(function), site),
            _ => null,
        };
    }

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
            ?? (!isComparison && Declines(left, method, right, frame)
                ? Invoked(right, $"__r{stem}__", frame, left)
                : null);
    }

    /// <summary>A built-in value knows nothing of a library's class, and leaves the operation to it.</summary>
    private static bool Declines(Term left, string method, Term right, Frame frame) =>
        frame.Evaluate(left) is InstanceValue { Class: var type }
        && frame.Evaluate(right) is InstanceValue { Class: var other }
        && (type.Module.Shelf.IsPython
            ? method != "__mod__" && other.Lineage.All(owner => owner.IsObject || !owner.Module.Shelf.IsPython)
            : !type.Order.Contains(null) && ClassLookup.Declared(type, method) is null);

    private static Lookup Method(Term receiver, string name, Frame frame) =>
        frame.Evaluate(receiver).Sole is InstanceValue instance
        && ClassLookup.Declared(instance.Class, name) is not null
            ? Members.Find(instance, name)
            : Lookup.Unknown;

    private static Promised? Invoked(Term receiver, string name, Frame frame, params Term[] arguments) =>
        Method(receiver, name, frame).Symbol is { } method
            ? OfMethod(method, new(new CallTerm(Term.Unknown, [.. arguments.Select(Positional)]), frame))
            : null;

    private static ArgumentTerm Positional(Term value) => new(Syntax.ArgumentKind.Positional, null, value);

    private static Promised? OfMethod(Symbol? method, PlacedCall site) => method is null
        ? null
        : Ancestry.PromisesOn([method]).Find(MarkerKind.Deprecated) ?? OfOverload(method, site);

    /// <summary>Where the arguments leave several overloads open, each of them must be deprecated.</summary>
    private static Promised? OfOverload(Symbol symbol, PlacedCall site)
    {
        foreach (var function in Promises.WithTwins(symbol).Select(Ancestry.FunctionOf).OfType<FunctionValue>())
        {
            Promise? On(FunctionDeclaration overload) =>
                function.IsOverload(overload)
                    ? Promises.On(overload, function.Module).Find(MarkerKind.Deprecated)
                    : null;

            if (function.Signatures.All(overload => On(overload) is null)
                || Promises.On(symbol).Find(MarkerKind.Deprecated) is not null)
            {
                continue;
            }

            var chosen = Overloads.Matching(function, site).Select(On).ToList();
            if (!chosen.Contains(null))
            {
                return new Promised(symbol, chosen[0]! with { Part = "overload" });
            }
        }

        return null;
    }

    private static Promised? OfAccessor(Symbol property, Access access)
    {
        if (access == Access.Read || property.Receiver is not InstanceValue)
        {
            return null;
        }

        var accessor = access == Access.Write ? "setter" : "deleter";
        var promise = Promises.WithTwins(property)
            .SelectMany(one => Ancestry.Accessor(one, accessor) is { } part ? Promises.On(part, one.Module) : [])
            .Find(MarkerKind.Deprecated);
        return promise is null ? null : new Promised(property, promise with { Part = accessor });
    }

    private static Promised? OfDescriptor(Symbol member, Access access, Frame frame)
    {
        if (member.Declaration is not ({ Value: CallTerm } or { Annotation: not null })
            || !member.Owner!.Declaration.Members.ContainsKey(member.Name) || member.Module.Shelf.IsPython)
        {
            return null;
        }

        var descriptor = new ValueTerm(member.Declared);
        var instance = member.Receiver is InstanceValue ? new ValueTerm(member.Receiver) : null;
        return access == Access.Read ? Invoked(descriptor, "__get__", frame, instance ?? Term.None, Term.Unknown)
            : instance is null ? null
            : access == Access.Write ? Invoked(descriptor, "__set__", frame, instance, Term.Unknown)
            : Invoked(descriptor, "__delete__", frame, instance);
    }
}
