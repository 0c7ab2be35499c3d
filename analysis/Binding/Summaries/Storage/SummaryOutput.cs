namespace Floorwalker.Analysis.Binding;

/// <summary>Writes the numbers, flags, strings and lists of a stored summary.</summary>
internal sealed class SummaryOutput(BinaryWriter writer)
{
    private readonly Dictionary<string, int> _stringNumbers = [];

    public void WriteNumber(int number) => writer.Write7BitEncodedInt(number);

    public void WriteFlag(bool flag) => writer.Write(flag);

    /// <summary>Writes a string's number, and its characters too the first time that it is met.</summary>
    public void WriteText(string text)
    {
        var isNew = _stringNumbers.TryAdd(text, _stringNumbers.Count);
        WriteNumber(_stringNumbers[text]);
        if (isNew)
        {
            writer.Write(text);
        }
    }

    public void WriteOptionalText(string? text)
    {
        WriteFlag(text is not null);
        if (text is not null)
        {
            WriteText(text);
        }
    }

    public void WriteList<T>(IReadOnlyCollection<T> items, Action<T> writeItem)
    {
        WriteNumber(items.Count);
        foreach (var item in items)
        {
            writeItem(item);
        }
    }
}
