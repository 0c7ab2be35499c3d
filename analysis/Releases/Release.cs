using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Something of a release that could not be read.</summary>
/// <param name="IsIncidental">As <see cref="UnreadableException.IsIncidental"/>.</param>
internal sealed record ReleaseFault(string Reason, bool IsIncidental);

/// <summary>
/// One version of a distribution. Nothing is read before it is asked for. It lasts as long as its scope.
/// </summary>
public sealed class Release
{
    private readonly ReleaseCandidate _candidate;
    private readonly ICache _cache;
    private readonly Lazy<ReleaseContents> _contents;
    private readonly Lazy<CoreMetadata> _metadata;
    private readonly Lazy<ReleaseOutline> _outline;
    private readonly Lazy<ReleaseChanges> _changes;
    private readonly ConcurrentQueue<ReleaseFault> _faults = new();
    private readonly ConcurrentQueue<ReleaseFault> _moduleFaults = new();
    private ISourceTree? _files;
    private ImportNames? _imports;
    private UnreadableException? _failedGlance;
    private IReadOnlyList<Requirement>? _requires;

    internal Release(string name, ReleaseCandidate candidate, ICache cache)
    {
        Name = name;
        _candidate = candidate;
        _cache = cache;
        _contents = new(() => candidate.Open(glance: false));
        _metadata = new(ReadMetadata);
        _outline = new(() => new ReleaseOutline(this, cache));
        _changes = new(() => new ReleaseChanges(this, cache));
    }

    /// <summary>The distribution's normalised name.</summary>
    public string Name { get; }

    public ReleaseVersion Version => _candidate.Version;

    /// <summary>When its first file reached the index; null in a folder, or where the index does not say.</summary>
    public DateTimeOffset? Uploaded => _candidate.Uploaded;

    public SpecifierSet RequiresPython =>
        SpecifierSet.TryParse(RequiresPythonText, out var set) ? set : SpecifierSet.Any;

    /// <summary>Its own requirements, less any that are malformed; none when it cannot be read.</summary>
    public IReadOnlyList<Requirement> Requires => _requires ??=
    [
        .. _metadata.Value.Requires.Take(Limits.Dependencies)
            .Select(text => Requirement.TryParse(text, out var requirement) ? requirement : null)
            .OfType<Requirement>(),
    ];

    /// <summary>
    /// Its files, rooted where imports start. Whatever cannot be read here, the whole or one file, is named by
    /// <see cref="Dependencies.Unchecked"/>.
    /// </summary>
    /// <exception cref="UnreadableException">The release is damaged, past a limit, or cannot be had.</exception>
    public ISourceTree Files => _files ??= new WatchedTree(Watch("", () => _contents.Value.Files), this);

    /// <summary>
    /// False when installing it may give modules that <see cref="Files"/> lacks: a source archive that compiles or
    /// generates some or whose layout is unclear, or a wheel with none. A missing module is then unknown, not absent.
    /// </summary>
    /// <exception cref="UnreadableException">As for <see cref="Files"/>.</exception>
    public bool ListsEveryModule => _contents.Value.IsWhole;

    internal ReleaseCandidate Candidate => _candidate;

    /// <summary>The names that its classes and modules define.</summary>
    internal ReleaseOutline Outline => _outline.Value;

    /// <summary>The names in which later releases differ from it.</summary>
    internal ReleaseChanges Changes => _changes.Value;

    /// <summary>The same files as <see cref="Files"/>, for a search whose failure leaves no use unchecked.</summary>
    internal ISourceTree UnwatchedFiles => _contents.Value.Files;

    internal string RequiresPythonText => _candidate.RequiresPython ?? _metadata.Value.RequiresPython;

    /// <summary>The addresses in its <c>Home-page</c> and <c>Project-URL</c> fields, as they are spelt.</summary>
    internal IReadOnlyList<string> ProjectUrls => _metadata.Value.ProjectUrls;

    /// <summary>What look-ups asked of <see cref="Files"/> in vain.</summary>
    internal IEnumerable<ReleaseFault> Faults => _faults;

    /// <summary>The modules that look-ups could read and not parse.</summary>
    internal IEnumerable<ReleaseFault> ModuleFaults => _moduleFaults;

    public override string ToString() => $"{Name} {Version}";

    /// <summary>Notes a module that cannot be parsed. Its dependency knows whether that is worth telling.</summary>
    internal void NoteUnparsed(string path, string reason) =>
        _moduleFaults.Enqueue(new($"{path} in release {Version} cannot be read: {reason}", IsIncidental: false));

    /// <summary>Why it cannot be read at all, or null when it can.</summary>
    internal UnreadableException? Obstacle()
    {
        try
        {
            _ = _contents.Value;
            return null;
        }
        catch (UnreadableException error)
        {
            return error;
        }
    }

    /// <summary>Null when it cannot be read.</summary>
    /// <param name="glance">Its files will probably not be wanted.</param>
    internal ImportNames? Imports(bool glance)
    {
        try
        {
            return _imports ??= Remembered(
                "imports/1", ImportNames.Read, () => ImportNames.Of(Open(glance)), names => names.Write);
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    private CoreMetadata ReadMetadata()
    {
        try
        {
            return Remembered("metadata/2", CoreMetadata.Read, FetchMetadata, metadata => metadata.Write);
        }
        catch (UnreadableException)
        {
            return CoreMetadata.None;
        }
    }

    /// <summary>From the archive if that is open already, or else from the index's own metadata file.</summary>
    private CoreMetadata FetchMetadata()
    {
        var lone = _contents.IsValueCreated ? null : _candidate.LoneMetadata();
        return lone ?? Open(glance: true).Metadata();
    }

    private ReleaseContents Open(bool glance)
    {
        if (!glance || _contents.IsValueCreated)
        {
            return _contents.Value;
        }

        if (_failedGlance is not null)
        {
            throw _failedGlance;
        }

        try
        {
            return _candidate.Open(glance: true);
        }
        catch (UnreadableException error)
        {
            _failedGlance = error;
            throw;
        }
    }

    private T Remembered<T>(
        string format, Func<BinaryReader, T> read, Func<T> make, Func<T, Action<BinaryWriter>> write)
        where T : class
    {
        if (_candidate.Id is not { } id)
        {
            return make();
        }

        if (_cache.Read($"{format} {id}", read) is not { } value)
        {
            value = make();
            _cache.Write($"{format} {id}", write(value));
        }

        return value;
    }

    private T Watch<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnreadableException error)
        {
            var subject = path.Length == 0 ? "release" : $"{path} in release";
            _faults.Enqueue(new($"{subject} {Version} cannot be read: {error.Message}", error.IsIncidental));
            throw;
        }
    }

    private sealed class WatchedTree(ISourceTree files, Release release) : ISourceTree
    {
        public IReadOnlyDictionary<string, TreeEntry> List(string folder) => files.List(folder);

        public byte[]? Read(string path) => release.Watch(path, () => files.Read(path));
    }
}
