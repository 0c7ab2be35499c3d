using System.Collections.Concurrent;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The files that one check has read. Each is read once, whichever thread asks for it.</summary>
/// <param name="toCheck">The project's files whose uses are wanted as well.</param>
internal sealed class SummaryStore(IReadOnlySet<string> toCheck, ICache cache, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<(ISourceTree, string), Lazy<SummaryEntry>> _entries = new();
    private readonly ConcurrentDictionary<Unchecked, bool> _unchecked = new();

    public IEnumerable<Unchecked> Unchecked => _unchecked.Keys;

    public void Report(Unchecked item) => _unchecked.TryAdd(item, true);

    /// <summary>What a file declares; null when it cannot be read.</summary>
    public ModuleSummary? Summary(ModuleSource source, string path) => EntryOf(source, path).Summary;

    /// <summary>Hands over a file that is to be checked, and keeps only its summary.</summary>
    public BoundFile? Take(ModuleSource source, string path)
    {
        var entry = EntryOf(source, path);
        var file = entry.File;
        entry.File = null;
        return file;
    }

    /// <summary>Reads the uses of any file of the project, without keeping them.</summary>
    public static BoundFile? Bind(ISourceTree tree, string path) =>
        tree.Read(path) is { } bytes ? Binder.Bind(PythonParser.Parse(bytes), TreePath.IsStub(path)) : null;

    private SummaryEntry EntryOf(ModuleSource source, string path) =>
        _entries.GetOrAdd((source.Files!, path), _ => new Lazy<SummaryEntry>(() => Read(source, path))).Value;

    private SummaryEntry Read(ModuleSource source, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        var isChecked = source.IsProject && toCheck.Contains(path);
        byte[]? bytes = null;
        try
        {
            var file = isChecked ? Binder.Bind(PythonParser.Parse(Bytes()), TreePath.IsStub(path)) : null;
            return new SummaryEntry(file?.Summary ?? cache.Summary(source.Files!, path, Bytes)) { File = file };
        }
        catch (UnreadableException) when (bytes is null && source.Release is not null)
        {
            // The dependency names what could not be had from its release.
            return new SummaryEntry(null);
        }
        catch (Exception error) when (UnreadableException.ReasonOf(error) is { } reason)
        {
            Report(source.Release is { } release
                ? new Unchecked(
                    release.Name, $"{path} in release {release.Version} cannot be read: {reason}", Partly: true)
                : new Unchecked(path, reason, Partly: !isChecked));
            return new SummaryEntry(null);
        }

        byte[] Bytes() => bytes = source.Files!.Read(path) ?? throw new UnreadableException("there is no such file");
    }

    private sealed record SummaryEntry(ModuleSummary? Summary)
    {
        public BoundFile? File { get; set; }
    }
}
