using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>The one file of a release that is read.</summary>
/// <param name="Pythons">Those for which the release has a file, be it this one or another.</param>
internal sealed record PageEntry(ReleaseVersion Version, ListedLink Link, PythonVersions Pythons);

/// <summary>A project's page cut down to one file for each release, which is the form that the cache keeps.</summary>
internal sealed record ProjectPage(IReadOnlyList<PageEntry> Entries, string ETag, DateTime Fetched, TimeSpan Lifetime)
{
    public static List<PageEntry> Digest(Listing listing, Uri page, string key)
    {
        var root = page;
        if (listing.Base is not null && Uri.TryCreate(page, listing.Base, out var given))
        {
            root = given;
        }

        // An index that states requires-python anywhere states it wherever there is one.
        var unstatedPython = listing.Links.Any(link => link.RequiresPython is not null) ? "" : null;
        return listing.Links
            .SelectMany(link => ReleaseFileName.OfFile(link.FileName), (link, name) => new NamedLink(name, link))
            .Where(file => file.Name.Key == key)
            .GroupBy(file => file.Name.Version)
            .Select(release => EntryOf([.. release], root, unstatedPython))
            .OfType<PageEntry>()
            .ToList();
    }

    public static ProjectPage Read(BinaryReader reader) => new(
        Entries: reader.ReadList(() => ReadEntry(reader)),
        ETag: reader.ReadString(),
        Fetched: new DateTime(reader.ReadInt64()),
        Lifetime: new TimeSpan(reader.ReadInt64()));

    /// <summary>A page from the future means that the clock was moved, and is not fresh.</summary>
    public bool IsFreshAt(DateTime now) => now >= Fetched && now - Fetched < Lifetime;

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Entries, entry => WriteEntry(writer, entry));
        writer.Write(ETag);
        writer.Write(Fetched.Ticks);
        writer.Write(Lifetime.Ticks);
    }

    /// <summary>Chooses among one release's files. Null when the chosen one is not on the web.</summary>
    private static PageEntry? EntryOf(List<NamedLink> all, Uri root, string? unstatedPython)
    {
        var isYanked = all.TrueForAll(file => file.Link.IsYanked);
        var files = all.FindAll(file => file.Link.IsYanked == isYanked);
        var best = files
            .OrderByDescending(file => file.Name.Preference)
            .ThenBy(file => file.Link.FileName, StringComparer.Ordinal)
            .First();
        if (!Uri.TryCreate(root, best.Link.Address, out var address) || !IndexAddress.IsWeb(address))
        {
            return null;
        }

        var link = best.Link with
        {
            Address = IndexAddress.Bare(address),
            RequiresPython = best.Link.RequiresPython ?? unstatedPython,

            // Wheels for a new Python are added to a release long after it came out.
            Uploaded = all.Min(file => file.Link.Uploaded),
        };
        var pythons = files.Aggregate(default(PythonVersions), (union, file) => union.Union(file.Name.Pythons));
        return new(best.Name.Version, link, pythons);
    }

    private static PageEntry ReadEntry(BinaryReader reader)
    {
        var version = ReleaseVersion.Parse(reader.ReadString());
        var link = new ListedLink(FileName: reader.ReadString(), Address: reader.ReadString())
        {
            Hash = reader.ReadString(),
            Size = reader.ReadInt64(),
            IsYanked = reader.ReadBoolean(),
            RequiresPython = ReadOptional(reader),
            MetadataHash = ReadOptional(reader),
            Uploaded = ReadTime(reader),
        };
        return new(version, link, ReadPythons(reader));
    }

    private static void WriteEntry(BinaryWriter writer, PageEntry entry)
    {
        var link = entry.Link;
        writer.Write(entry.Version.Text);
        writer.Write(link.FileName);
        writer.Write(link.Address);
        writer.Write(link.Hash);
        writer.Write(link.Size);
        writer.Write(link.IsYanked);
        WriteOptional(writer, link.RequiresPython);
        WriteOptional(writer, link.MetadataHash);
        writer.Write(link.Uploaded?.UtcTicks ?? 0);
        WritePythons(writer, entry.Pythons);
    }

    private static string? ReadOptional(BinaryReader reader) => reader.ReadBoolean() ? reader.ReadString() : null;

    private static void WriteOptional(BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        if (text is not null)
        {
            writer.Write(text);
        }
    }

    private static DateTimeOffset? ReadTime(BinaryReader reader)
    {
        var ticks = reader.ReadInt64();
        return ticks == 0 ? null : new DateTimeOffset(ticks, TimeSpan.Zero);
    }

    private static PythonVersions ReadPythons(BinaryReader reader)
    {
        var lacking = reader.ReadInt64();
        if (lacking == 0)
        {
            return PythonVersions.All;
        }

        return PythonVersions.All.Where(python => (lacking & (1L << python.Minor)) == 0);
    }

    /// <summary>One bit for each Python that has no file, so that a later build may know more Pythons.</summary>
    private static void WritePythons(BinaryWriter writer, PythonVersions pythons)
    {
        var lacking = PythonVersions.All.Except(pythons);
        writer.Write(lacking.Members.Sum(python => 1L << python.Minor));
    }

    private sealed record NamedLink(ReleaseFileName Name, ListedLink Link);
}
