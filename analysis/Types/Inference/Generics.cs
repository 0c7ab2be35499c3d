using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What type variables stand for: the <c>T</c> of a <c>list[Circle]</c>, or of a call's argument.</summary>
internal static class Generics
{
    public static ImmutableArray<string> ParametersOf(ClassValue type)
    {
        var context = type.Module.Context;
        var bases = type.Declaration.Bases.OfType<IndexTerm>().ToList();
        var listing = bases.Find(
            index => context.Evaluate(index.Receiver).FullName is "typing.Generic" or "typing.Protocol");
        return [.. (listing is null ? bases : [listing]).SelectMany(Variables).Distinct()];

        IEnumerable<string> Variables(Term term) => Term.Leaves(term, part => (part as IndexTerm)?.Arguments)
            .Select(context.Evaluate).OfType<TypeVariableValue>().Select(variable => variable.Name);
    }

    public static Value SelfIn(EvaluationContext context) =>
        context.Outwards().Select(outer => outer.Self).FirstOrDefault(self => self is not null) switch
        {
            ClassValue type => type.Instance,
            var self => self ?? Value.Unknown,
        };

    public static Value Resolve(string name, EvaluationContext context)
    {
        foreach (var outer in context.Outwards())
        {
            if (outer is { Self: InstanceValue self, Owner: { } owner }
                && owner.TypeParameters.IndexOf(name) is >= 0 and var at)
            {
                return As(self, owner)?.Argument(at) ?? Value.Unknown;
            }

            if (outer.Invocation is { } invocation && FromArguments(name, invocation, outer) is { } found)
            {
                return found;
            }
        }

        return Value.Unknown;
    }

    /// <summary>An instance as one of its ancestors sees it, with that ancestor's type arguments.</summary>
    public static InstanceValue? As(InstanceValue instance, ClassValue ancestor)
    {
        for (var steps = instance.Class.Mro.Length; instance.Class != ancestor; steps--)
        {
            var type = instance.Class;
            var (term, parent) = type.Declaration.Bases
                .Select(term => (term, parent: type.Resolve(term).FirstOrDefault(LeadsToAncestor)))
                .FirstOrDefault(way => way.parent is not null);
            if (parent is null || steps == 0)
            {
                return null;
            }

            var context = new EvaluationContext(type.Module) { Self = instance, Owner = type };
            instance = context.Evaluate(new TypedTerm(term)) as InstanceValue is { } typed && typed.Class == parent
                ? typed
                : parent.Instance;
        }

        return instance;

        bool LeadsToAncestor(ClassValue? parent) => parent?.Mro.Contains(ancestor) == true;
    }

    /// <summary>Finds a variable among the parameters' annotations, and takes it from the argument there.</summary>
    public static Value? FromArguments(string name, ArgumentBinding invocation, EvaluationContext context)
    {
        var parameters = invocation.Function.Parameters;
        for (var position = 0; position < parameters.Length; position++)
        {
            var annotation = parameters[position].Annotation;
            var inner = annotation is not IndexTerm generic ? annotation
                : (SyntacticNames.Last(generic.Receiver), generic.Arguments) switch
                {
                    (_, [var only]) => only,
                    ("AbstractContextManager", [var entered, _]) => entered,
                    ("Coroutine", [_, _, var awaited]) => awaited,
                    _ => null,
                };
            var variable = inner is null ? null : context.Module.Context.Evaluate(inner) as TypeVariableValue;
            if (variable?.Name != name)
            {
                continue;
            }

            var bound = position == 0 ? invocation.Bound : null;
            var argument = bound ?? invocation.Argument(position)?.Value ?? Value.Unknown;

            return annotation is not IndexTerm index ? argument : SyntacticNames.Last(index.Receiver) switch
            {
                "type" or "Type" => Annotations.InstancesOf(argument, context),
                "Iterable" or "Iterator" or "Sequence" or "Collection" or "Reversible" or "list" or "List"
                    or "SupportsNext" => Operators.Through(Protocol.Element, argument, context),
                "AbstractContextManager" or "ContextManager" => Operators.Through(Protocol.Enter, argument, context),
                "Awaitable" or "Coroutine" or "_CoroutineLike" or "_FutureLike" =>
                    Operators.Through(Protocol.Await, argument, context),
                _ => Value.Unknown,
            };
        }

        return null;
    }
}
