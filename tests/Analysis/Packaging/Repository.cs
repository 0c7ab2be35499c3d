using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Packaging;

/// <summary>Real files, behind a tree that notes what is asked of it.</summary>
internal sealed class Repository : ISourceTree, IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly DiskTree _tree;

    /// <param name="files">Each file follows a line <c>--- path</c>.</param>
    public Repository(string files = "")
    {
        foreach (var file in ("\n" + files).Split("\n--- ").Skip(1).Select(file => file.Split('\n', 2)))
        {
            _folder.Write(file[0], file.ElementAtOrDefault(1) + "\n");
        }

        _tree = new(_folder.Root);
        Finder = new(this);
    }

    public ProjectFinder Finder { get; }

    public ConcurrentQueue<string> Reads { get; } = [];

    public ConcurrentQueue<string> Listings { get; } = [];

    public Repository With(string path, byte[] bytes)
    {
        _folder.Write(path, bytes);
        return this;
    }

    public Project For(string path = "app.py") => Finder.For(path);

    public DeclaredRequirement? Declared(string path = "app.py", string key = "gears", int minor = 9) =>
        For(path).Requirement(key, new NuGetVersion(3, minor, 0));

    /// <summary>"any" when there is no lower bound, and null when there is no such dependency.</summary>
    public string? Floor(string path = "app.py", string key = "gears", int minor = 9) =>
        Declared(path, key, minor) is { } declared ? declared.Requirement.Specifier.LowerBound?.Text ?? "any" : null;

    public IReadOnlyDictionary<string, TreeEntry> List(string folder)
    {
        Listings.Enqueue(folder);
        return _tree.List(folder);
    }

    public byte[]? Read(string path)
    {
        Reads.Enqueue(path);
        return _tree.Read(path);
    }

    public void Dispose() => _folder.Dispose();
}
