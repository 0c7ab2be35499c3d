using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The deprecations that no name shows: of an overload, an accessor, or a method that Python calls itself.
/// </summary>
internal static class Deprecations
{
    public static SymbolContract? Of(Use use, EvaluationContext context) => use switch
    {
        CallUse { Call: var call } => OfCall(call, context),
        OperatorUse { Operation: var operation } => OfOperator(operation, context),
        IndexUse { Index: var index, Access: var access } => access switch
        {
            Access.Write => Invoked(index.Receiver, "__setitem__", context, index.Index, Term.Unknown),
            Access.Delete => Invoked(index.Receiver, "__delitem__", context, index.Index),
            _ => Invoked(index.Receiver, "__getitem__", context, index.Index),
        },
        MemberUse member when Members.Find(member.Member, context).Symbol is { Owner: not null } symbol =>
            OfAccessor(symbol, member.Access) ?? OfDescriptor(symbol, member.Access, context),
        NameBinding { Kind: BindingKind.Assignment, Value: ProtocolTerm step } => step.Protocol switch
        {
            Protocol.Element => Invoked(step.Operand, "__iter__", context),
            Protocol.AsyncElement => Invoked(step.Operand, "__aiter__", context),
            Protocol.Enter => Invoked(step.Operand, "__enter__", context),
            Protocol.AsyncEnter => Invoked(step.Operand, "__aenter__", context),
            _ => Invoked(step.Operand, "__await__", context),
        },
        _ => null,
    };

    private static SymbolContract? OfCall(CallTerm call, EvaluationContext context)
    {
        var site = new CallInContext(call, context);
        return context.Evaluate(call.Callee).WithoutNone switch
        {
            // Where the class itself is deprecated, its name has the finding.
            ClassValue type when Contracts.On(type).Find(MarkerKind.Deprecated) is null => Ancestry.ConstructorsOf(type)
                .Select(constructor => OfMethod(constructor, site)).FirstOrDefault(found => found is not null),
            InstanceValue instance when OfMethod(Members.Find(instance, "__call__").Symbol, site) is { } found =>
                SyntacticNames.IsPrivate(instance.Class.Declaration.Name)
                && Definitions.Imported(new TermInContext(call.Callee, context)) is { } named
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

    private static SymbolContract? OfOperator(OperationTerm operation, EvaluationContext context)
    {
        if (operation is { Operator: "in" or "not in", Operands: [var item, var container] })
        {
            return Invoked(container, "__contains__", context, item);
        }

        if (Operators.Stem(operation) is not { } stem)
        {
            return null;
        }

        if (operation.Operands is not [var left, var right])
        {
            return Invoked(operation.Operands[0], $"__{stem}__", context);
        }

        var isComparison = stem is "lt" or "le" or "gt" or "ge" or "eq" or "ne";
        var method = !isComparison && operation.Operator.EndsWith('=') && Method(left, $"__i{stem}__", context).IsPresent
            ? $"__i{stem}__"
            : $"__{stem}__";
        return Invoked(left, method, context, right)
            ?? (!isComparison && Declines(left, method, right, context)
                ? Invoked(right, $"__r{stem}__", context, left)
                : null);
    }

    /// <summary>A built-in value knows nothing of a library's class, and leaves the operation to it.</summary>
    private static bool Declines(Term left, string method, Term right, EvaluationContext context) =>
        context.Evaluate(left) is InstanceValue { Class: var type }
        && context.Evaluate(right) is InstanceValue { Class: var other }
        && (type.Module.Source.IsPython
            ? method != "__mod__" && other.Lineage.All(owner => owner.IsObject || !owner.Module.Source.IsPython)
            : !type.Mro.Contains(null) && ClassLookup.Declared(type, method) is null);

    private static Lookup Method(Term receiver, string name, EvaluationContext context) =>
        context.Evaluate(receiver).WithoutNone is InstanceValue instance
        && ClassLookup.Declared(instance.Class, name) is not null
            ? Members.Find(instance, name)
            : Lookup.Unknown;

    private static SymbolContract? Invoked(Term receiver, string name, EvaluationContext context, params Term[] arguments) =>
        Method(receiver, name, context).Symbol is { } method
            ? OfMethod(method, new(new CallTerm(Term.Unknown, [.. arguments.Select(Positional)]), context))
            : null;

    private static ArgumentTerm Positional(Term value) => new(Syntax.ArgumentKind.Positional, null, value);

    private static SymbolContract? OfMethod(Symbol? method, CallInContext site) => method is null
        ? null
        : Ancestry.PromisesOn([method]).Find(MarkerKind.Deprecated) ?? OfOverload(method, site);

    /// <summary>Where the arguments leave several overloads open, each of them must be deprecated.</summary>
    private static SymbolContract? OfOverload(Symbol symbol, CallInContext site)
    {
        foreach (var function in Contracts.WithTwins(symbol).Select(Ancestry.FunctionOf).OfType<FunctionValue>())
        {
            Contract? On(FunctionDeclaration overload) =>
                function.IsOverload(overload)
                    ? Contracts.On(overload, function.Module).Find(MarkerKind.Deprecated)
                    : null;

            if (function.Signatures.All(overload => On(overload) is null)
                || Contracts.On(symbol).Find(MarkerKind.Deprecated) is not null)
            {
                continue;
            }

            var chosen = Overloads.Matching(function, site).Select(On).ToList();
            if (!chosen.Contains(null))
            {
                return new SymbolContract(symbol, chosen[0]! with { Part = "overload" });
            }
        }

        return null;
    }

    private static SymbolContract? OfAccessor(Symbol property, Access access)
    {
        if (access == Access.Read || property.Receiver is not InstanceValue)
        {
            return null;
        }

        var accessor = access == Access.Write ? "setter" : "deleter";
        var promise = Contracts.WithTwins(property)
            .SelectMany(one => Ancestry.Accessor(one, accessor) is { } part ? Contracts.On(part, one.Module) : [])
            .Find(MarkerKind.Deprecated);
        return promise is null ? null : new SymbolContract(property, promise with { Part = accessor });
    }

    private static SymbolContract? OfDescriptor(Symbol member, Access access, EvaluationContext context)
    {
        if (member.Declaration is not ({ Value: CallTerm } or { Annotation: not null })
            || !member.Owner!.Declaration.Members.ContainsKey(member.Name) || member.Module.Source.IsPython)
        {
            return null;
        }

        var descriptor = new ValueTerm(member.Declared);
        var instance = member.Receiver is InstanceValue ? new ValueTerm(member.Receiver) : null;
        return access == Access.Read ? Invoked(descriptor, "__get__", context, instance ?? Term.None, Term.Unknown)
            : instance is null ? null
            : access == Access.Write ? Invoked(descriptor, "__set__", context, instance, Term.Unknown)
            : Invoked(descriptor, "__delete__", context, instance);
    }
}
