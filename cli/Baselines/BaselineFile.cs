using System.Text.Json;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Baselines;

/// <summary>
/// A baseline as JSON. It is sorted and has no line numbers, so it changes only when the findings do.
/// </summary>
internal static class BaselineFile
{
    private const int Version = 1;

    /// <summary>Reads the file that the settings name, which must lie in the tree.</summary>
    public static Baseline Read(DiskTree tree, string path)
    {
        const string Source = "the baseline setting";
        var full = tree.PathOf(path);
        if (RealPath.Of(full) is not { } real || !RealPath.IsWithin(real, tree.Root))
        {
            throw new CannotRunException($"{Source}: '{path}' is a symbolic link that does not stay in the tree");
        }

        return Read(Path.GetRelativePath(Environment.CurrentDirectory, full), Source);
    }

    /// <param name="source">What named the file, for messages.</param>
    public static Baseline Read(string path, string source)
    {
        if (!File.Exists(path))
        {
            throw new CannotRunException($"{source}: no such file: '{path}'; make one with --write-baseline");
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            var version = document.RootElement.GetProperty("version").GetInt32();
            if (version != Version)
            {
                throw new CannotRunException(
                    $"{source}: '{path}' has version {version}, and this floorwalker reads version {Version}");
            }

            var entries = document.RootElement.GetProperty("findings").EnumerateArray();
            return new Baseline([.. entries.Select(Entry)]);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            var fault = error is JsonException { LineNumber: { } line } ? $" (line {line + 1} is not valid JSON)" : "";
            throw new CannotRunException(
                $"{source}: '{path}' is not a baseline{fault}; make one with --write-baseline", error);
        }
    }

    public static void Write(string path, Baseline baseline)
    {
        // In `--write-baseline app.py`, the path to check has been taken for the file to write.
        if (path.Length == 0 || TreePath.IsCheckable(path) || ProjectFinder.IsManifest(Path.GetFileName(path)))
        {
            throw new CannotRunException($"--write-baseline: '{path}' is no name for a baseline; try baseline.json");
        }

        using var content = new MemoryStream();
        Json.Write(content, json =>
        {
            json.WriteNumber("version", Version);
            json.WriteObjects("findings", baseline.Entries, entry =>
            {
                json.WriteString("path", entry.Path);
                json.WriteString("rule", entry.Rule);
                json.WriteString("symbol", entry.Symbol);
                json.WriteString("scope", entry.Scope);
                json.WriteString("code", entry.Code);
            });
        });
        AtomicFile.Write(path, content.ToArray());
    }

    private static BaselineEntry Entry(JsonElement entry)
    {
        return new(Text("path"), Text("rule"), Text("symbol"), Text("scope"), Text("code"));

        string Text(string name) => entry.GetProperty(name).GetString() ?? throw new FormatException();
    }
}
