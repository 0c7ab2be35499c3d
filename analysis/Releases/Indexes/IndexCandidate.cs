using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>A release in an index.</summary>
internal sealed class IndexCandidate(string key, PageEntry entry, IndexSession session)
    : ReleaseCandidate(entry.Version)
{
    private RemoteFile? _file;

    public override string Id =>
        FileHash.Identifies(Link.Hash) ? Link.Hash : $"{IndexAddress.Digest(Link.Address)} {Link.Hash}";

    public override bool IsYanked => Link.IsYanked;

    public override PythonVersions Pythons => entry.Pythons;

    public override string? RequiresPython => Link.RequiresPython;

    public override DateTimeOffset? Uploaded => Link.Uploaded;

    private ListedLink Link => entry.Link;

    /// <summary>Mirrors copy the promise of a metadata file without the file. The archive has it too.</summary>
    public override CoreMetadata? LoneMetadata()
    {
        if (Link.MetadataHash is not { } hash)
        {
            return null;
        }

        var archive = new Uri(Link.Address);
        var address = new Uri($"{archive.GetLeftPart(UriPartial.Path)}.metadata{archive.Query}");
        try
        {
            if (session.TryGetFile(new(address, Limits.FileBytes) { Accept = "*/*" }) is not { Status: 200 } response)
            {
                return null;
            }

            FileHash.Verify(response.Body, hash);
            using var text = new StreamReader(response.Body);
            return CoreMetadata.Parse(text.ReadToEnd());
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    public override ReleaseContents Open(bool glance)
    {
        var file = LazyInitializer.EnsureInitialized(ref _file, () => new(Link, Id, session));
        var isTarball = Tarball.IsOne(Link.FileName);
        var zip = isTarball
            ? Tarball.OpenAsZip(Id, () => file.Download(glance), session.Cache, session.Budget)
            : file.Open(glance);
        var archive = session.Budget.Memory.Spend(_ => new ZipTree(zip, $"{session.Address.Id} {key}", file.Forget)
        {
            Prefetcher = isTarball ? null : file.Prefetch,
        });
        return ContentsOf(archive, Link.FileName, key);
    }
}
