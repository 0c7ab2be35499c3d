namespace Floorwalker.Analysis.Types;

/// <summary>An instance of a class, with the type arguments that are known.</summary>
/// <param name="arguments">Gives the type argument in a position, which is worked out only when it is wanted.</param>
/// <param name="length">For a tuple of fixed length, whose arguments are its items.</param>
internal sealed class InstanceValue(ClassValue type, Func<int, Value>? arguments = null, int? length = null) : Value
{
    /// <summary>The items of a long tuple are alike, so its first ones stand for all.</summary>
    private const int MostItems = 64;

    /// <summary>The instances that one stands for in a union. The type arguments of any more are unknown.</summary>
    private const int MostMerged = 16;

    private readonly Func<int, Value>? _arguments = arguments;
    private Dictionary<int, Query>? _items;

    public ClassValue Class { get; } = type;

    public int? Length { get; } = length;

    /// <summary>The call that made it, for an object such as a descriptor whose arguments say what it gives.</summary>
    public CallInContext? Construction { get; init; }

    /// <summary>Nothing is known of it but its class.</summary>
    public bool IsPlain => _arguments is null && Construction is null;

    /// <summary>
    /// The instances that were merged into it, none of which is merged itself. Merges of merges would share their
    /// parts, and take exponential time to read.
    /// </summary>
    private InstanceValue[]? Merged { get; init; }

    /// <summary>A type argument, or one item of a tuple of fixed length.</summary>
    public Value Item(int position)
    {
        if (_arguments is null)
        {
            return Unknown;
        }

        _items ??= [];
        return Class.Module.Environment.Evaluator.Solve(Query.In(_items, position), () => _arguments(position));
    }

    /// <summary>A type argument. For a tuple of fixed length, that is any of its items.</summary>
    public Value Argument(int position) =>
        Length is { } count ? Union(Enumerable.Range(0, Math.Min(count, MostItems)).Select(Item)) : Item(position);

    protected override bool IsAlike(Value other) => other is InstanceValue instance && instance.Class == Class;

    protected override Value Merge(Value alike)
    {
        var other = (InstanceValue)alike;
        if (other == this)
        {
            return this;
        }

        if (_arguments is null && other._arguments is null)
        {
            return Class.Instance;
        }

        var before = Merged ?? [this];
        var all = before.Union(other.Merged ?? [other]).ToArray();
        if (all.Length == before.Length)
        {
            return this;
        }

        return StandingFor(all.Length <= MostMerged ? all : [.. all.Take(MostMerged - 1), Class.Instance]);
    }

    private InstanceValue StandingFor(InstanceValue[] parts)
    {
        if (Array.TrueForAll(parts, part => part.Length == parts[0].Length))
        {
            var count = parts[0].Length;
            return new InstanceValue(Class, position => Union(parts.Select(part => part.Item(position))), count)
            {
                Merged = parts,
            };
        }

        return new InstanceValue(Class, position => Union(parts.Select(part => part.Argument(position))))
        {
            Merged = parts,
        };
    }
}
