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

    /// <summary>What a variable stands for here: by the receiver's type arguments, or by the call's.</summary>
    public static Value Resolve(string name, EvaluationContext context)
    {
        foreach (var outer in context.Outwards())
        {
            if (outer is { Self: InstanceValue self, Owner: { } owner } && owner.TypeParameters.Contains(name))
            {
                var real = self.Class.Lineage.FirstOrDefault(type => type.InOwnStub == owner) ?? owner;
                return As(self, real)?.Argument(owner.TypeParameters.IndexOf(name)) ?? Value.Unknown;
            }

            if (outer.Invocation is not null && Unification.Solve(name, outer) is { } solved)
            {
                return solved;
            }
        }

        return Value.Unknown;
    }

    /// <summary>An instance as one of its ancestors sees it, with that ancestor's type arguments.</summary>
    public static InstanceValue? As(InstanceValue instance, ClassValue ancestor)
    {
        if (!instance.Class.Mro.Contains(ancestor))
        {
            return null;
        }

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
            var typed = context.Evaluate(new TypedTerm(term)) as InstanceValue;
            instance = typed?.Class == parent ? typed : parent.Instance;
        }

        return instance;

        bool LeadsToAncestor(ClassValue? parent) => parent?.Mro.Contains(ancestor) == true;
    }
}
