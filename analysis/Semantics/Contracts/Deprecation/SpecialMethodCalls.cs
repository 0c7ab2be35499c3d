using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A method, and a call of it that the source may not spell.</summary>
internal sealed record MethodCall(Symbol Method, CallInContext Site);

/// <summary>The special methods that Python calls for an operator, a subscript, a loop or a descriptor.</summary>
internal static class SpecialMethodCalls
{
    public static IEnumerable<MethodCall> At(Use use, EvaluationContext context) => use switch
    {
        OperatorUse operation => OfOperator(operation.Operation, context),
        IndexUse subscript => OfSubscript(subscript.Index, subscript.Access, context),
        WithUse with => Invoke(with.Entry.Operand, MethodOf(with.Entry.Protocol), context),
        NameBinding { Value: ProtocolTerm { Protocol: Protocol.Enter or Protocol.AsyncEnter } } => [],
        NameBinding { Kind: BindingKind.Assignment, Value: ProtocolTerm step } =>
            Invoke(step.Operand, MethodOf(step.Protocol), context),
        _ => [],
    };

    /// <summary>The <c>__get__</c>, <c>__set__</c> or <c>__delete__</c> of what a class's body assigns.</summary>
    public static IEnumerable<MethodCall> OfDescriptor(Symbol member, Access access, EvaluationContext context)
    {
        var mayBeDescriptor = member.Declaration is { Value: CallTerm } or { Annotation: not null };
        var isInClassBody = member.Owner!.Declaration.Members.ContainsKey(member.Name);
        if (!mayBeDescriptor || !isInClassBody || member.Module.Source.IsPython)
        {
            return [];
        }

        var descriptor = new ValueTerm(member.Declared);
        if (member.Receiver is not InstanceValue receiver)
        {
            // Assigning on the class replaces the descriptor, and calls nothing.
            return access == Access.Read ? Invoke(descriptor, "__get__", context, Term.None, Term.Unknown) : [];
        }

        var instance = new ValueTerm(receiver);
        return access switch
        {
            Access.Read => Invoke(descriptor, "__get__", context, instance, Term.Unknown),
            Access.Write => Invoke(descriptor, "__set__", context, instance, Term.Unknown),
            _ => Invoke(descriptor, "__delete__", context, instance),
        };
    }

    private static string MethodOf(Protocol protocol) => protocol switch
    {
        Protocol.Element => "__iter__",
        Protocol.AsyncElement => "__aiter__",
        Protocol.Enter => "__enter__",
        Protocol.AsyncEnter => "__aenter__",
        _ => "__await__",
    };

    private static MethodCall[] OfSubscript(IndexTerm subscript, Access access, EvaluationContext context) =>
        access switch
        {
            Access.Write => Invoke(subscript.Receiver, "__setitem__", context, subscript.Index, Term.Unknown),
            Access.Delete => Invoke(subscript.Receiver, "__delitem__", context, subscript.Index),
            _ => Invoke(subscript.Receiver, "__getitem__", context, subscript.Index),
        };

    private static MethodCall[] OfOperator(OperationTerm operation, EvaluationContext context)
    {
        if (operation is { Operator: "in" or "not in", Operands: [var item, var container] })
        {
            return Invoke(container, "__contains__", context, item);
        }

        if (Operators.Stem(operation) is not { } stem)
        {
            return [];
        }

        var method = $"__{stem}__";
        if (operation.Operands is not [var left, var right])
        {
            return Invoke(operation.Operands[0], method, context);
        }

        if (stem is "lt" or "le" or "gt" or "ge" or "eq" or "ne")
        {
            return Invoke(left, method, context, right);
        }

        var isAugmented = operation.Operator.EndsWith('=');
        if (isAugmented && FindMethod(left, $"__i{stem}__", context).IsPresent)
        {
            method = $"__i{stem}__";
        }

        var direct = Invoke(left, method, context, right);
        if (!DefersToRight(context.Evaluate(left), method, right, context))
        {
            return direct;
        }

        return [.. direct, .. Invoke(right, $"__r{stem}__", context, left)];
    }

    /// <summary>Whether the left operand leaves an operation to the right one, as in <c>2 * vector</c>.</summary>
    private static bool DefersToRight(Value left, string method, Term right, EvaluationContext context)
    {
        if (left is not InstanceValue { Class: var leftClass }
            || context.Evaluate(right) is not InstanceValue { Class: var rightClass })
        {
            return false;
        }

        if (!leftClass.Module.Source.IsPython)
        {
            return !leftClass.HasUnknownBase && ClassLookup.Declared(leftClass, method) is null;
        }

        // A built-in value knows nothing of a library's class, but `"%s" % value` formats anything.
        return method != "__mod__" && rightClass.Lineage.All(owner => owner.IsObject || !owner.Module.Source.IsPython);
    }

    private static Lookup FindMethod(Term receiver, string name, EvaluationContext context)
    {
        if (context.Evaluate(receiver).WithoutNone is not InstanceValue instance)
        {
            return Lookup.Unknown;
        }

        return ClassLookup.Declared(instance.Class, name) is null ? Lookup.Unknown : Members.Find(instance, name);
    }

    private static MethodCall[] Invoke(Term receiver, string name, EvaluationContext context, params Term[] arguments)
    {
        if (FindMethod(receiver, name, context).Symbol is not { } method)
        {
            return [];
        }

        var positional = arguments.Select(value => new ArgumentTerm(ArgumentKind.Positional, null, value));
        var call = new CallTerm(Term.Unknown, [.. positional]);
        return [new MethodCall(method, new CallInContext(call, context))];
    }
}
