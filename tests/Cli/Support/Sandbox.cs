using System.Diagnostics;
using System.Text.Json;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Cli.Tests.Support;

/// <summary>A project that allows gadgets 1.0, and the executable to run on it, with no index.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public Sandbox()
    {
        IndexOptions = ["--no-index", "--find-links", Gadgets.WriteReleases(_scratch)];
        Write("pyproject.toml", Gadgets.Manifest);
    }

    public string Root => _scratch.PathOf("project");

    public string[] IndexOptions { get; }

    public static string Requiring(string requirement) =>
        Gadgets.Manifest.Replace("gadgets>=1.0", requirement, StringComparison.Ordinal);

    public string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public Sandbox Write(string path, string text)
    {
        _scratch.Write($"project/{path}", text);
        return this;
    }

    public Sandbox Write(string path, byte[] bytes)
    {
        _scratch.Write($"project/{path}", bytes);
        return this;
    }

    public Sandbox Delete(string path)
    {
        File.Delete(PathOf(path));
        return this;
    }

    public string Read(string path) => File.ReadAllText(PathOf(path));

    /// <summary>Commits everything, on the branch main of a new repository if there is none.</summary>
    public Sandbox Commit()
    {
        if (!Directory.Exists(PathOf(".git")))
        {
            Git("init", "--quiet", "--initial-branch=main");
        }

        Git("add", "--all");
        Git("commit", "--quiet", "--allow-empty", "--message=A step");
        return this;
    }

    public string Git(params string[] arguments) =>
        Outcome.Of(Start("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", .. arguments]))
            .EnsureSuccess().Output;

    public ProcessStartInfo Start(string program, IEnumerable<string> arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = PathOf(folder) };

        // Under a git hook, these would turn the test's commits on the real repository.
        start.Environment.Remove("GIT_DIR");
        start.Environment.Remove("GIT_INDEX_FILE");
        start.Environment.Remove("GIT_WORK_TREE");
        start.Environment["GIT_CONFIG_GLOBAL"] = _scratch.PathOf("no-gitconfig");
        start.Environment["FLOORWALKER_CACHE_DIR"] = _scratch.PathOf("cache");

        // The indexes that a developer has set up for pip and uv stay out of it.
        foreach (var name in start.Environment.Keys.Where(IsInstallerVariable).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["PIP_CONFIG_FILE"] = "/dev/null";
        start.Environment["UV_NO_CONFIG"] = "1";

        // Should a test forget --no-index, it meets a closed port here and not PyPI.
        start.Environment["FLOORWALKER_INDEX_URL"] = "http://127.0.0.1:1/simple/";
        return start;
    }

    /// <summary>Runs a command exactly as given.</summary>
    public Outcome RunBare(params string[] arguments) => Outcome.Of(Start(Published.Executable, arguments));

    public Outcome Run(params string[] arguments) => RunIn("", arguments);

    public Outcome RunIn(string folder, params string[] arguments) =>
        Outcome.Of(Start(Published.Executable, [.. arguments, .. IndexOptions], folder));

    public JsonElement Check(params string[] arguments) => Run(["check", "--format", "json", .. arguments]).Json();

    /// <summary>Each finding as "path:line".</summary>
    public string[] Findings(params string[] arguments) => Check(arguments).Places();

    public void Dispose() => _scratch.Dispose();

    private static bool IsInstallerVariable(string name) => name.Split('_')[0] is "PIP" or "UV";
}
