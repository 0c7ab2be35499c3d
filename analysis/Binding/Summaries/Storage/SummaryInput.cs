using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads what <see cref="SummaryOutput"/> wrote.</summary>
internal sealed class SummaryInput(BinaryReader reader)
{
    private readonly List<string> _strings = [];

    public int ReadNumber() => reader.Read7BitEncodedInt();

    public bool ReadFlag() => reader.ReadBoolean();

    public string ReadText()
    {
        var number = ReadNumber();
        if (number == _strings.Count)
        {
            _strings.Add(reader.ReadString());
        }

        return _strings[number];
    }

    public string? ReadOptionalText() => ReadFlag() ? ReadText() : null;

    public ImmutableArray<string> ReadTexts() => ReadList(this, static input => input.ReadText());

    /// <param name="source">Handed to <paramref name="readItem"/>, so that no list allocates a closure.</param>
    public ImmutableArray<T> ReadList<TSource, T>(TSource source, Func<TSource, T> readItem)
    {
        var count = ReadNumber();
        if (count <= 0)
        {
            return [];
        }

        var items = new T[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = readItem(source);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(items);
    }
}
