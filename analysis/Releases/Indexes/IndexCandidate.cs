using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>A release in an index.</summary>
internal sealed class IndexCandidate(string key, PageEntry entry, IndexSession session) : ReleaseCandidate(entry.Version)
{
    private RemoteFile? _file;

    public override string Id => FileHash.Identifies(Link.Hash) ? Link.Hash : $"{Link.Address} {Link.Hash}";

    public override bool IsYanked => Link.IsYanked;

    public override PythonVersions Pythons => entry.Pythons;

    public override string? RequiresPython => Link.RequiresPython;

    private ListedLink Link => entry.Link;

    public override CoreMetadata? LoneMetadata()
    {
        if (Link.MetadataHash is not { } hash)
        {
            return null;
        }

        try
        {
            var archive = new Uri(Link.Address);
            var address = new Uri($"{archive.GetLeftPart(UriPartial.Path)}.metadata{archive.Query}");
            var reply = session.GetFile(new(address, Limits.FileBytes) { Accept = "*/*" });
            FileHash.Verify(reply.Body, hash);
            using var text = new StreamReader(reply.Body);
            return reply.Status == 200 ? CoreMetadata.Parse(text.ReadToEnd()) : null;
        }
        catch (UnreadableException)
        {
            // Mirrors copy the promise of a metadata file without the file. The archive has it too.
            return null;
        }
    }

    public override ReleaseContents Open(bool glance)
    {
        var file = LazyInitializer.EnsureInitialized(ref _file, () => new(Link, Id, session));
        var zip = Tarball.IsOne(Link.FileName)
            ? Tarball.OpenAsZip(Id, () => file.Download(glance), session.Cache, session.Budget)
            : file.Open(glance);
        return Unpack(Link.FileName, key, zip, session.Address.ToString(), file.Forget);
    }
}
