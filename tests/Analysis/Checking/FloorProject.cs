using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>
/// A project on disk beside releases of <c>gears</c>, which gained <c>Worm</c> in 2.0 and <c>Rack</c> in 3.0.
/// </summary>
internal sealed class FloorProject : IDisposable
{
    public const string UsesWorm = "from gears import Worm\n";

    private readonly ScratchFolder _scratch = new();

    public FloorProject()
    {
        Release("gears", "1.0", "class Spur: ...");
        Release("gears", "1.5", "class Spur: ...");
        Release("gears", "2.0", "class Spur: ...\nclass Worm: ...");
        Release("gears", "3.0", "class Spur: ...\nclass Worm:\n    def turn(self): ...\nclass Rack: ...");
    }

    public DiskTree Tree => new(Root);

    public string Root => _scratch.PathOf("project");

    /// <param name="metadata">Lines such as <c>Requires-Dist: gears</c>.</param>
    public FloorProject Release(string name, string version, string source, params string[] metadata)
    {
        var module = name.Replace('-', '_');
        var folder = $"releases/{module}-{version}";
        string[] lines = ["Metadata-Version: 2.1", $"Name: {name}", $"Version: {version}", .. metadata];
        _scratch.Write($"{folder}/{module}.py", source + "\n");
        _scratch.Write($"{folder}/{module}-{version}.dist-info/METADATA", string.Join('\n', lines) + "\n");
        return this;
    }

    /// <param name="path">From the folder of releases.</param>
    public FloorProject ReleaseFile(string path, string text)
    {
        _scratch.Write($"releases/{path}", text + "\n");
        return this;
    }

    public FloorProject With(string path, string text)
    {
        _scratch.Write($"project/{path}", text);
        return this;
    }

    /// <summary>Writes a <c>pyproject.toml</c> for Python 3.9, whose fourth line starts the given text.</summary>
    public FloorProject Manifest(string text) =>
        With("pyproject.toml", $"[project]\nname = 'app'\nrequires-python = '>=3.9'\n{text}\n");

    public FloorProject Requiring(params string[] requirements)
    {
        var quoted = requirements.Select(requirement => $"\"{requirement}\"");
        return Manifest($"dependencies = [{string.Join(", ", quoted)}]");
    }

    public Report Check() => Run((checker, request) => checker.Check(request, CancellationToken.None));

    public Finding Only() => Assert.Single(Check().Findings);

    public RaisePlan Plan() => RaisePlan.For(Tree, Check().Findings);

    /// <summary>A manifest's text after a plan's edits.</summary>
    public string After(RaisePlan plan, string path = "pyproject.toml") =>
        Encoding.UTF8.GetString(plan.Edits.FirstOrDefault(edit => edit.Path == path)?.After ?? Tree.Read(path)!);

    public T Run<T>(Func<Checker, CheckRequest, T> work)
    {
        using var library = new ReleaseLibrary(new ReleaseOptions { FindLinks = [_scratch.PathOf("releases")] });
        var tree = Tree;
        var settings = Settings.Read(tree);
        var paths = new SourceFiles(tree, settings).Under("").ToList();
        return work(new Checker(library), new CheckRequest(tree, paths, settings) { SettingsTree = tree });
    }

    public void Dispose() => _scratch.Dispose();
}
