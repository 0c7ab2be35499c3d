using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Notebooks;

namespace Floorwalker.Analysis.References;

/// <summary>The names in some files.</summary>
/// <param name="Names">For each file; null for one that cannot be read.</param>
/// <param name="IsSettled">All were read, and none so soon after a write that it may change unnoticed.</param>
internal sealed record ScannedFiles(IReadOnlyList<SpelledNames?> Names, bool IsSettled);

/// <summary>Reads the names that the files of one folder spell, or takes them from the cache.</summary>
internal sealed class FolderScanner(ISourceTree tree, ICache cache)
{
    public const string Format = "names/4";

    /// <summary>
    /// A folder's names are kept as one entry, which holds until one of its files changes. Where reading is costly, as
    /// in a commit on GitHub, each file's names are kept too.
    /// </summary>
    public ScannedFiles Scan(List<string> paths)
    {
        var identities = paths.ConvertAll(Identity);
        if (identities.Contains(null))
        {
            return new ScannedFiles(paths.ConvertAll(Read), IsSettled: false);
        }

        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', identities)));
        var key = $"{Format} folder {Convert.ToHexString(digest)}";
        if (cache.Read(key, input => paths.ConvertAll(_ => SpelledNames.Read(input))) is { } stored)
        {
            return new ScannedFiles(stored, IsSettled: true);
        }

        var names = paths.ConvertAll(OfFile);
        var isSettled = !names.Contains(null);
        if (isSettled)
        {
            cache.Write(key, output => names.ForEach(one => one!.Write(output)));
        }

        return new ScannedFiles(names, isSettled);
    }

    private SpelledNames? OfFile(string path)
    {
        if (EntryOf(path).ContentId is not { } contentId)
        {
            return Read(path);
        }

        var key = $"{Format} file {contentId}";
        if (cache.Read(key, SpelledNames.Read) is { } stored)
        {
            return stored;
        }

        var names = Read(path);
        if (names is not null)
        {
            cache.Write(key, names.Write);
        }

        return names;
    }

    private string? Identity(string path)
    {
        var entry = EntryOf(path);
        return entry.ContentId ?? entry.Disk?.StampOf(path)?.ToString(CultureInfo.InvariantCulture);
    }

    private TreeEntry EntryOf(string path) => tree.List(TreePath.Parent(path)).GetValueOrDefault(TreePath.Name(path));

    /// <summary>Null when the file cannot be read.</summary>
    private SpelledNames? Read(string path)
    {
        try
        {
            var bytes = Notebook.ReadCode(tree, path) ?? [];
            var isWide = bytes.AsSpan().Contains((byte)0);
            return SpelledNames.In(isWide ? Encoding.UTF8.GetBytes(TextDecoding.Decode(bytes).Text) : bytes);
        }
        catch (UnreadableException) when (TreePath.IsNotebook(path))
        {
            // Nothing can import a notebook, and a damaged one does not run.
            return SpelledNames.None;
        }
        catch (UnreadableException)
        {
            return null;
        }
    }
}
