using System.Text;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>
/// A project, a folder of releases and a cache on disk. Each run starts afresh, as a new process would.
/// </summary>
public abstract class Bench : IDisposable
{
    private readonly List<IDisposable> _owned = [];

    protected Bench() => Directory.CreateDirectory(Scratch.PathOf("releases"));

    protected ScratchFolder Scratch { get; } = new();

    public void Dispose()
    {
        _owned.ForEach(owned => owned.Dispose());
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static Package Module(string name, string version, params string[] requires) =>
        new Package(name, version) { Requires = requires }.With($"{name.Replace('-', '_')}.py", $"# {version}");

    protected static string Versions(IEnumerable<Release> releases) =>
        string.Join(' ', releases.Select(release => release.Version));

    protected static string Allowed(Dependencies dependencies, string name, int fromMinor = 0) =>
        Versions(Range(dependencies, name, fromMinor).Allowed);

    protected static DependencyRange Range(Dependencies dependencies, string name, int fromMinor = 0) =>
        dependencies.Named(name)!.Range(PythonVersions.All.Where(python => python.Minor >= fromMinor));

    protected static Release Floor(Dependencies dependencies, string name) => Range(dependencies, name).Allowed[0];

    protected static string Text(Release release, string path) => Encoding.UTF8.GetString(release.Files.Read(path)!);

    protected static string Providers(Dependencies dependencies, string module) =>
        string.Join(' ', dependencies.Providers(module).Select(dependency => dependency.Key));

    protected T Own<T>(T disposable)
        where T : IDisposable
    {
        _owned.Add(disposable);
        return disposable;
    }

    protected void Shelve(params Package[] packages) =>
        Array.ForEach(packages, package => Scratch.Write($"releases/{package.WheelName}", package.Wheel()));

    protected void Declare(params string[] requirements) => Manifest(
        $"requires-python = '>=3.9'\ndependencies = [{string.Join(", ", requirements.Select(one => $"\"{one}\""))}]");

    protected void Manifest(string afterName) =>
        Scratch.Write("project/pyproject.toml", $"[project]\nname = 'app'\n{afterName}\n");

    protected ReleaseScope Scope(ReleaseOptions options) => Own(Own(new ReleaseLibrary(options)).Begin(default));

    protected ReleaseOptions Options(string? indexUrl) => new()
    {
        IndexUrl = indexUrl,
        FindLinks = [Scratch.PathOf("releases")],
        Cache = new DiskCache(Scratch.PathOf("cache")),
    };

    protected Dependencies Run(string? indexUrl = null) => Run(Options(indexUrl));

    protected Dependencies Run(ReleaseOptions options) =>
        new(new ProjectFinder(new DiskTree(Scratch.PathOf("project"))).For("app.py"), Scope(options));
}
