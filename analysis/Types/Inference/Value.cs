using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What a term comes to in one environment.</summary>
internal abstract class Value
{
    /// <summary>More alternatives than this are as good as none.</summary>
    private const int MostAlternatives = 12;

    public static readonly Value Unknown = new NamedValue("");
    public static readonly Value None = new NamedValue("None");

    /// <summary>The value of a path that binds nothing.</summary>
    public static readonly Value Nothing = new UnionValue([]);

    /// <summary>The dotted name under which it is defined, when it has one.</summary>
    public virtual string? FullName => null;

    public virtual ImmutableArray<Value> Alternatives => [this];

    public bool IsKnown => this is not (NamedValue or UnionValue { Alternatives: [] });

    /// <summary>The value, once None is set aside: code that uses a value has made sure that it is not None.</summary>
    public Value WithoutNone => this is UnionValue && Alternatives.Remove(None) is [var only] ? only : this;

    public static Value Union(IEnumerable<Value> values) => Union(values, stopsAtUnknown: false);

    /// <summary>Their union, or unknown as soon as one of them is, which spares working out the rest.</summary>
    public static Value AllKnown(IEnumerable<Value> values) => Union(values, stopsAtUnknown: true);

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

                if (!distinct.Exists(alternative.IsSameAs))
                {
                    distinct.Add(alternative);
                }
            }

            if (distinct.Count > MostAlternatives)
            {
                return Unknown;
            }
        }

        return distinct.Count == 1 ? distinct[0] : new UnionValue([.. distinct]);
    }

    public Value Map(Func<Value, Value> each) =>
        this is UnionValue ? Union(Alternatives.Where(value => value != None).Select(each)) : each(this);

    public Value Or(Func<Value> fallback) => IsKnown ? this : fallback();

    protected virtual bool IsSameAs(Value other) => this == other;
}

/// <summary>Something known by its name alone: a form of <c>typing</c>, or an import that leads nowhere.</summary>
internal sealed class NamedValue(string name) : Value
{
    public override string? FullName => name.Length == 0 ? null : name;

    protected override bool IsSameAs(Value other) => other is NamedValue && other.FullName == FullName;
}

internal sealed class UnionValue(ImmutableArray<Value> alternatives) : Value
{
    public override ImmutableArray<Value> Alternatives => alternatives;
}

/// <param name="arguments">Gives the type argument in a position, worked out only when it is wanted.</param>
/// <param name="length">For a tuple of fixed length, whose arguments are its items.</param>
internal sealed class InstanceValue(ClassValue type, Func<int, Value>? arguments = null, int? length = null) : Value
{
    private readonly Func<int, Value>? _arguments = arguments;

    public ClassValue Class { get; } = type;

    public int? Length { get; } = length;

    public Value Item(int position) => _arguments?.Invoke(position) ?? Unknown;

    public Value Argument(int position) =>
        Length is { } count ? Union(Enumerable.Range(0, count).Select(Item)) : Item(position);

    protected override bool IsSameAs(Value other) =>
        other is InstanceValue instance && instance.Class == Class && instance._arguments == _arguments;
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
internal sealed class YieldingValue(Binding.Protocol protocol, Func<Value> result) : Value
{
    public Value Through(Binding.Protocol used) => used == protocol ? result() : Unknown;
}
