using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Floorwalker.Analysis.Syntax;

/// <summary>
/// A list being gathered. Most in a syntax tree hold none, one or two items; unlike <see cref="List{T}"/>, this then
/// allocates only the array that the tree keeps. Add to it in place, never through a copy.
/// </summary>
internal struct Series<T>
{
    private T[]? _items;

    public int Count { get; private set; }

    public readonly T this[int index] => _items![index];

    public void Add(T item)
    {
        if (_items is null || Count == _items.Length)
        {
            _items = Resized(Math.Max(1, Count * 2));
        }

        _items[Count++] = item;
    }

    public readonly ImmutableArray<T> Build() => _items is null
        ? ImmutableArray<T>.Empty
        : ImmutableCollectionsMarshal.AsImmutableArray(Count == _items.Length ? _items : Resized(Count));

    private readonly T[] Resized(int length)
    {
        var resized = new T[length];
        if (_items is not null)
        {
            Array.Copy(_items, resized, Count);
        }

        return resized;
    }
}
