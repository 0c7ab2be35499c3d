using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What a term comes to in one environment.</summary>
internal abstract class Value
{
    /// <summary>A value that may be of more types than this tells nothing.</summary>
    private const int MostAlternatives = 12;

    public static readonly Value Unknown = new NamedValue("");
    public static readonly Value None = new NamedValue("None");

    /// <summary>The value of a path that binds nothing.</summary>
    public static readonly Value Nothing = new UnionValue([]);

    /// <summary>The dotted name under which it is defined, when it has one.</summary>
    public virtual string? FullName => null;

    /// <summary>The class in which its members are sought: the one that it is, or is an instance of.</summary>
    public ClassValue? ReceiverClass => this is InstanceValue instance ? instance.Class : this as ClassValue;

    public virtual ImmutableArray<Value> Alternatives => [this];

    /// <summary>Whether anything but None is known of what it may be.</summary>
    public virtual bool IsKnown => true;

    /// <summary>Whether all that it may be is known.</summary>
    public bool IsComplete => IsKnown && !Alternatives.Contains(Unknown);

    /// <summary>Whether it may be something known, and also something unknown or unreadable.</summary>
    public bool IsPartlyKnown => IsKnown && Alternatives.Any(one => one is NamedValue && one != None);

    /// <summary>The value, once None is set aside: code that uses a value has made sure that it is not None.</summary>
    public Value WithoutNone => this is UnionValue && Alternatives.Remove(None) is [var only] ? only : this;

    public static Value Union(IEnumerable<Value> values) => Union(values, stopsAtUnknown: false);

    /// <summary>Their union, or unknown as soon as one of them is, which spares working out the rest.</summary>
    public static Value AllKnown(IEnumerable<Value> values) => Union(values, stopsAtUnknown: true);

    /// <summary>Applies a function to each alternative but None.</summary>
    public Value Map(Func<Value, Value> each) =>
        this is UnionValue ? Union(Alternatives.Where(value => value != None).Select(each)) : each(this);

    public Value Or(Func<Value> fallback) => IsKnown ? this : fallback();

    /// <summary>Whether each of its alternatives is among another value's, type arguments aside.</summary>
    public bool AddsNothingTo(Value other) => Alternatives.All(one => other.Alternatives.Any(one.IsAlike));

    /// <summary>Whether a union needs only one of the two, which <see cref="Merge"/> gives.</summary>
    protected virtual bool IsAlike(Value other) => this == other;

    protected virtual Value Merge(Value alike) => this;

    private static Value Union(IEnumerable<Value> values, bool stopsAtUnknown)
    {
        var distinct = new List<Value>();
        foreach (var value in values)
        {
            foreach (var alternative in value.Alternatives)
            {
                if (stopsAtUnknown && alternative == Unknown)
                {
                    return Unknown;
                }

                Add(distinct, alternative);
            }

            if (distinct.Count > MostAlternatives)
            {
                return Unknown;
            }
        }

        return distinct.Count == 1 ? distinct[0] : new UnionValue([.. distinct]);
    }

    private static void Add(List<Value> distinct, Value added)
    {
        for (var i = 0; i < distinct.Count; i++)
        {
            if (added.IsAlike(distinct[i]))
            {
                distinct[i] = distinct[i].Merge(added);
                return;
            }
        }

        distinct.Add(added);
    }
}

/// <summary>Something known by its name alone: a form of <c>typing</c>, or an import that leads nowhere.</summary>
internal sealed class NamedValue(string name) : Value
{
    public override string? FullName => name.Length == 0 ? null : name;

    public override bool IsKnown => false;

    protected override bool IsAlike(Value other) => other is NamedValue && other.FullName == FullName;
}

internal sealed class UnionValue(ImmutableArray<Value> alternatives) : Value
{
    public override ImmutableArray<Value> Alternatives => alternatives;

    public override bool IsKnown => alternatives.Any(alternative => alternative.IsKnown);
}

/// <summary>A type that is no plain class, such as <c>list[int]</c> or <c>Optional[Path]</c>.</summary>
/// <param name="origin">The class that was subscripted, if one was.</param>
internal sealed class TypeValue(Func<Value> instances, ClassValue? origin = null) : Value
{
    public ClassValue? Origin { get; } = origin;

    /// <summary>What has this type.</summary>
    public Value Instances => instances();
}

/// <summary>What is annotated as a <c>Callable</c>, of which only the result is known.</summary>
internal sealed class CallableValue(Func<Value> result) : Value
{
    public Value Result => result();
}

internal sealed class TypeVariableValue(string name, TermInContext? bound = null) : Value
{
    public TermInContext? Bound { get; } = bound;

    public string Name { get; } = name;
}

internal sealed class SuperValue(ClassValue after, Value self) : Value
{
    public ClassValue After { get; } = after;

    public Value Self { get; } = self;
}

/// <summary>A coroutine, a generator or a context manager of which only one thing is known: what comes out.</summary>
internal sealed class YieldingValue(Protocol protocol, Func<Value> result) : Value
{
    public Protocol Protocol { get; } = protocol;

    public Value Through(Protocol used) => used == Protocol ? result() : Unknown;
}
