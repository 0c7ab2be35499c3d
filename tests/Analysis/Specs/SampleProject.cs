using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Specs;

/// <summary>A project on disk, beside the libraries in <c>Specs/releases</c> and any that it brings itself.</summary>
internal sealed class SampleProject : IDisposable
{
    private const string Releases = "releases/";

    private readonly ScratchFolder _scratch = new();
    private readonly ReleaseLibrary _library;

    public SampleProject(params IEnumerable<(string Path, string Text)> files)
    {
        var all = files.ToList();
        var own = all.Where(file => !file.Path.StartsWith(Releases, StringComparison.Ordinal)).ToList();
        var libraries = all.Except(own).Select(file => file.Path.Split('/')[1]);
        _scratch.Write("project/pyproject.toml", DefaultManifest(libraries));
        Directory.CreateDirectory(_scratch.PathOf(Releases));
        all.ForEach(file => _scratch.Write(own.Contains(file) ? "project/" + file.Path : file.Path, file.Text));

        _library = new ReleaseLibrary(new ReleaseOptions
        {
            FindLinks = [_scratch.PathOf(Releases), Checkout.PathOf("tests/Analysis/Specs/releases")],
            Cache = new DiskCache(_scratch.PathOf("cache")),
        });
        var tree = new DiskTree(_scratch.PathOf("project"));
        Request = new(tree, [.. own.Select(file => file.Path).Where(TreePath.IsPython)], Settings.Read(tree));
    }

    public CheckRequest Request { get; }

    public Checker Checker => new(_library);

    public Report Check() => Checker.Check(Request, CancellationToken.None);

    public void Dispose()
    {
        _library.Dispose();
        _scratch.Dispose();
    }

    /// <summary>Python 3.9, <c>kiln</c> 1.0, and each library that the project brings, at its oldest release.</summary>
    private static string DefaultManifest(IEnumerable<string> releases)
    {
        var floors = releases.Append("kiln-1.0").Select(release => release.Split('-')).GroupBy(parts => parts[0])
            .Select(library => $"\"{library.Key}>={library.Min(parts => Version.Parse(parts[1]))}\"");
        return $"""
            [project]
            name = "app"
            requires-python = ">=3.9"
            dependencies = [{string.Join(", ", floors)}]
            """;
    }
}
