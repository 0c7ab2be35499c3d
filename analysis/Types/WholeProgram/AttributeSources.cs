using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds what the project gives an attribute outside the class's own assignments to <c>self</c>.</summary>
internal sealed class AttributeSources(ProjectFlows flows, ClassValue type, string name)
{
    /// <summary>How many assignments to a name are examined.</summary>
    private const int MostAssignments = 12;

    /// <param name="isKnown">The class itself shows a value, so the costliest search is spared.</param>
    public Value Find(bool isKnown) => Value.Union([.. FromSubclasses(), .. isKnown ? [] : FromOutside(), .. Filled()]);

    /// <summary>A base class or a mixin may read what only the classes that derive from it set.</summary>
    private IEnumerable<Value> FromSubclasses()
    {
        foreach (var subclass in flows.Subclasses.Of(type))
        {
            var declared = ClassLookup.Find(subclass, subclass.Instance, name).Symbols;
            foreach (var symbol in declared.Where(symbol => !type.Mro.Contains(symbol.Owner)))
            {
                yield return MemberValues.OwnValue(symbol);
            }
        }
    }

    /// <summary>As in <c>case.engine = create_engine(url)</c>.</summary>
    private IEnumerable<Value> FromOutside()
    {
        var assignments = flows.FilesAssigning(name, type.Module).SelectMany(
            found => found.File.Mentions[name].OfType<MemberUse>().Where(IsOutsideAssignment),
            (found, use) => (Use: use, found.Context));
        foreach (var (use, context) in assignments.Take(MostAssignments))
        {
            if (context.Evaluate(use.Member.Receiver).Alternatives.Any(IsRelated)
                && !InstallationTests.Include(use.FlowContext.Guard, context))
            {
                yield return Narrowing.Apply(use.FlowContext.Guard, holds: true, use.Written!.Value, context);
            }
        }
    }

    private static bool IsOutsideAssignment(MemberUse use) =>
        use.Written is not null && use.Member.Receiver is not ParameterTerm { Position: 0, Function.Owner: not null };

    private bool IsRelated(Value receiver)
    {
        var other = receiver.ReceiverClass;
        return other is not null && (other.Mro.Contains(type) || type.Mro.Contains(other));
    }

    /// <summary>As in <c>self.parts.append(Circle())</c> or <c>self.parts[key] = Circle()</c>.</summary>
    private IEnumerable<Value> Filled()
    {
        if (ClassLookup.Find(type, type.Instance, name).Symbol is not { Module.Source.IsProject: true } symbol
            || symbol.Declaration.Value is FunctionTerm
            || flows.UsesIn(symbol.Module) is not { } file)
        {
            yield break;
        }

        var context = symbol.Module.Context;
        foreach (var (_, _, collection, items) in file.Insertions[name])
        {
            if (context.Evaluate(collection.Receiver).Alternatives.Any(IsRelated))
            {
                yield return MemberValues.OwnValue(symbol).Map(empty => Operators.Filled(empty, items, context));
            }
        }
    }
}
