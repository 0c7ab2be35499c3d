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
    private readonly ConcurrentDictionary<string, byte[]> _readAhead = new();
    private readonly MemoryBudget _memory = new(toCheck.Count);

    public IEnumerable<Unchecked> Unchecked => _unchecked.Keys;

    public void Report(Unchecked item) => _unchecked.TryAdd(item, true);

    /// <summary>What a file declares; null when it cannot be read.</summary>
    public ModuleSummary? Summary(ModuleSource source, string path) => EntryOf(source, path).Summary;

    /// <summary>Waits until a file that is to be checked may be, which for a large one is when no other is.</summary>
    /// <returns>What ends the file's turn.</returns>
    public IDisposable? WaitForTurn(ModuleSource source, string path)
    {
        try
        {
            if (_entries.ContainsKey((source.Files!, path)) || source.Files!.Read(path) is not { } bytes)
            {
                return null;
            }

            _readAhead[path] = bytes;
            return MemoryBudget.TakeTurn(bytes.Length, cancellation);
        }
        catch (UnreadableException)
        {
            // Taking the file names the reason.
            return null;
        }
    }

    /// <summary>Hands over a file that is to be checked, and keeps only its summary.</summary>
    public BoundFile? Take(ModuleSource source, string path)
    {
        var entry = EntryOf(source, path);
        _readAhead.TryRemove(path, out _);
        var file = entry.File;
        entry.File = null;
        return file;
    }

    /// <summary>Reads the uses of any file of the project, without keeping them.</summary>
    public static BoundFile? Bind(ISourceTree tree, string path) =>
        tree.Read(path) is { } bytes ? Bind(path, bytes, new MemoryMeter()) : null;

    private static BoundFile Bind(string path, byte[] content, MemoryMeter meter) =>
        Binder.Bind(PythonParser.ParseFile(path, content, meter), TreePath.IsStub(path));

    private void ReportUnreadable(ModuleSource source, string path, string reason, bool isPartly)
    {
        if (source.Release is not { } release)
        {
            Report(new Unchecked(path, reason, isPartly));
        }
        else if (isPartly)
        {
            release.NoteUnparsed(path, reason);
        }
        else
        {
            Report(new Unchecked(release.Name, $"{path} in release {release.Version} cannot be read: {reason}"));
        }
    }

    private SummaryEntry EntryOf(ModuleSource source, string path) =>
        _entries.GetOrAdd((source.Files!, path), _ => new Lazy<SummaryEntry>(() => Read(source, path))).Value;

    private SummaryEntry Read(ModuleSource source, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        var isChecked = source.IsProject && toCheck.Contains(path);
        var isReading = false;
        try
        {
            if (!isChecked)
            {
                return new SummaryEntry(_memory.Spend(meter => cache.Summary(source.Files!, path, Bytes, meter)));
            }

            var content = _readAhead.GetValueOrDefault(path) ?? Bytes();
            var file = _memory.Spend(meter => Bind(path, content, meter));
            if (file.Syntax.Notebook?.SkippedCells is { } skipped)
            {
                Report(new Unchecked(path, skipped, Partly: true));
            }

            return new SummaryEntry(file.Summary) { File = file };
        }
        catch (UnreadableException) when (isReading && source.Release is not null)
        {
            // The dependency names what could not be had from its release.
            return new SummaryEntry(null);
        }
        catch (Exception error) when (UnreadableException.ReasonOf(error) is { } reason)
        {
            var isPartly = !isChecked && error is not UnreadableException { IsIncidental: true };
            ReportUnreadable(source, path, reason, isPartly);
            return new SummaryEntry(null);
        }

        byte[] Bytes()
        {
            isReading = true;
            var bytes = source.Files!.Read(path) ?? throw new UnreadableException("there is no such file");
            isReading = false;
            return bytes;
        }
    }

    private sealed record SummaryEntry(ModuleSummary? Summary)
    {
        public BoundFile? File { get; set; }
    }
}
