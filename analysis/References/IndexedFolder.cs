using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.References;

internal readonly record struct IndexedFile(string Path, SpelledNames Names);

/// <summary>The names in some files below one folder. Stored files are decoded only if they spell a name.</summary>
internal sealed class IndexedFolder
{
    private readonly string _folder;
    private readonly Lazy<List<IndexedFile>> _files;

    /// <summary>What any of the files spells; null when they are decoded already.</summary>
    private readonly SpelledNames? _allNames;

    public IndexedFolder(string folder, List<IndexedFile> files)
    {
        _folder = folder;
        _files = new(files);
        Count = files.Count;
    }

    /// <param name="stored">What <see cref="Write"/> wrote.</param>
    public IndexedFolder(string folder, byte[] stored)
    {
        var input = new BinaryReader(new MemoryStream(stored));
        _folder = folder;
        Count = input.ReadInt32();
        _allNames = SpelledNames.Read(input);
        _files = new(() => input.ReadList(() => new IndexedFile(input.ReadString(), SpelledNames.Read(input))));
    }

    public int Count { get; }

    /// <summary>Stores the files of some folders as one.</summary>
    public static void Write(IEnumerable<IndexedFolder> folders, BinaryWriter output)
    {
        var files = folders.SelectMany(folder => folder._files.Value).ToList();
        output.Write(files.Count);
        SpelledNames.Union(files.Select(file => file.Names)).Write(output);
        output.WriteList(files, file =>
        {
            output.Write(file.Path);
            file.Names.Write(output);
        });
    }

    public IEnumerable<string> PathsWith(uint hash) =>
        MayHave(hash) ? _files.Value.Where(file => file.Names.Contains(hash)).Select(file => file.Path) : [];

    public bool Has(string path, uint hash) =>
        TreePath.IsWithin(path, _folder)
        && MayHave(hash)
        && _files.Value.Exists(file => file.Path == path && file.Names.Contains(hash));

    private bool MayHave(uint hash) => _allNames?.Contains(hash) != false;
}
