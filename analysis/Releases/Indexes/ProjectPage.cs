using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>The one file of a release that is read.</summary>
/// <param name="Pythons">Those for which the release has a file, be it this one or another.</param>
internal sealed record PageEntry(ReleaseVersion Version, ListedLink Link, PythonVersions Pythons);

/// <summary>A project's page cut down to one file for each release, which is the form that the cache keeps.</summary>
internal sealed record ProjectPage(IReadOnlyList<PageEntry> Entries, string ETag, DateTime Fetched, TimeSpan Lifetime)
{
    /// <summary>A page from the future means that the clock was moved.</summary>
    public bool IsFresh => DateTime.UtcNow - Fetched is var age && age >= TimeSpan.Zero && age < Lifetime;

    public static List<PageEntry> Digest(Listing listing, Uri page, string key)
    {
        var root = listing.Base is not null && Uri.TryCreate(page, listing.Base, out var given) ? given : page;

        // An index that states requires-python anywhere states it wherever there is one.
        var unstated = listing.Links.Any(link => link.RequiresPython is not null) ? "" : null;
        var releases = listing.Links
            .SelectMany(link => ReleaseFileName.OfFile(link.FileName).Select(name => (Name: name, Link: link)))
            .Where(file => file.Name.Key == key)
            .GroupBy(file => file.Name.Version);
        var entries = new List<PageEntry>();
        foreach (var release in releases)
        {
            var isYanked = release.All(file => file.Link.IsYanked);
            var files = release.Where(file => file.Link.IsYanked == isYanked).ToList();
            var (name, link) = files.OrderByDescending(file => file.Name.Preference)
                .ThenBy(file => file.Link.FileName, StringComparer.Ordinal)
                .First();
            if (Uri.TryCreate(root, link.Address, out var address) && IndexAddress.IsWeb(address))
            {
                var python = link.RequiresPython ?? unstated;
                entries.Add(new(
                    name.Version,
                    link with { Address = IndexAddress.Bare(address), RequiresPython = python },
                    files.Aggregate(default(PythonVersions), (all, file) => all.Union(file.Name.Pythons))));
            }
        }

        return entries;
    }

    public static ProjectPage Read(BinaryReader reader) => new(
        reader.ReadList(() => ReadEntry(reader)),
        reader.ReadString(),
        new(reader.ReadInt64()),
        new(reader.ReadInt64()));

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Entries, entry => WriteEntry(writer, entry));
        writer.Write(ETag);
        writer.Write(Fetched.Ticks);
        writer.Write(Lifetime.Ticks);
    }

    private static PageEntry ReadEntry(BinaryReader reader)
    {
        string? Optional() => reader.ReadBoolean() ? reader.ReadString() : null;
        var version = ReleaseVersion.Parse(reader.ReadString());
        var link = new ListedLink(reader.ReadString(), reader.ReadString())
        {
            Hash = reader.ReadString(),
            Size = reader.ReadInt64(),
            IsYanked = reader.ReadBoolean(),
            RequiresPython = Optional(),
            MetadataHash = Optional(),
        };
        var lacking = reader.ReadInt64();
        var all = PythonVersions.All;
        return new(version, link, lacking == 0 ? all : all.Where(python => (lacking >> python.Minor & 1) == 0));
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
        foreach (var optional in new[] { link.RequiresPython, link.MetadataHash })
        {
            writer.Write(optional is not null);
            if (optional is not null)
            {
                writer.Write(optional);
            }
        }

        writer.Write(PythonVersions.All.Except(entry.Pythons).Members.Sum(python => 1L << python.Minor));
    }
}
