using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The value of an attribute that its class does not declare.</summary>
internal static class UndeclaredMembers
{
    public static Value ValueOf(Value receiver, string name, EvaluationContext context)
    {
        var supplied = InjectedValues.Supplied(receiver, name);
        if (supplied.IsKnown || !context.Environment.IsWholeProgram)
        {
            return supplied;
        }

        var assigned = ProjectFlows.WithAssignments(Value.Unknown, receiver, name);
        if (assigned.IsKnown || receiver is not InstanceValue instance)
        {
            return assigned;
        }

        return Served(instance, name, context).Or(() => InjectedValues.Undeclared(instance));
    }

    /// <summary>What a <c>__getattr__</c> gives: the member of a proxy's target, or what it declares.</summary>
    private static Value Served(InstanceValue instance, string name, EvaluationContext context)
    {
        if (ClassLookup.Declared(instance.Class, "__getattr__")?.Declaration.Value is not FunctionTerm definition)
        {
            return Value.Unknown;
        }

        if (ClassGetattr.TargetOf(instance) is { IsKnown: true } target)
        {
            return Members.Find(target, name).Value;
        }

        // The name may be that of a member which only a later release has, and nothing like the data in the body.
        if (definition.Function.Returns is null)
        {
            return Value.Unknown;
        }

        var hook = new ValueTerm(Members.Find(instance, "__getattr__").Value);
        return context.Evaluate(new CallTerm(hook, [new ArgumentTerm(ArgumentKind.Positional, null, Term.Text(name))]));
    }
}
