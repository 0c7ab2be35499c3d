namespace Floorwalker.Analysis.Releases;

/// <summary>Small structured entries. A binary reader costs a fresh process far less than a JSON one.</summary>
internal static class CachedRecord
{
    public static T? Read<T>(this ICache cache, string key, Func<BinaryReader, T> read)
        where T : class
    {
        if (cache.Read(key) is not { } bytes)
        {
            return null;
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes));
            return read(reader);
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    public static void Write(this ICache cache, string key, Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes, System.Text.Encoding.UTF8))
        {
            write(writer);
        }

        cache.Write(key, bytes.ToArray());
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> item)
    {
        var items = new List<T>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            items.Add(item());
        }

        return items;
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }
}
