using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads the PEP 723 block in which a script declares its own floors.</summary>
internal static class ScriptHeader
{
    private const string Opening = "# /// script";

    /// <summary>Null when the script has no header.</summary>
    public static Declarations? Read(ISourceTree tree, string path, string source)
    {
        if (!source.Contains(Opening, StringComparison.Ordinal))
        {
            return null;
        }

        var lines = ManifestText.Lines(source.TrimStart('\uFEFF'));
        var start = IndexOfOpening(lines) + 1;
        var block = lines.Skip(start)
            .Select(line => line.TrimEnd())
            .TakeWhile(line => line is "#" or ['#', ' ' or '\t', ..])
            .ToList();
        var end = block.LastIndexOf("# ///");

        // The specification has an unclosed block ignored.
        if (start == 0 || end < 0)
        {
            return null;
        }

        var header = new Declarations(tree, TreePath.Parent(path));
        header.Attempt(path, () =>
        {
            // A space takes the place of each `#`, so that the columns stay those of the script.
            var toml = string.Join('\n', block[..end].Select(line => " " + line[1..]));
            header.Toml = TomlFile.Parse(toml, firstLine: start + 1);
            header.Python.ReadRequiresPython(path, header.Toml);
            header.AddAll(path, header.Toml["dependencies"], RequirementTarget.Published);
            SourceTables.Apply(header, workspace: null);
        });
        return header;
    }

    /// <summary>A header inside a string is a sample, such as a test of a tool that reads them.</summary>
    private static int IndexOfOpening(string[] lines)
    {
        var inDoubleQuotes = false;
        var inSingleQuotes = false;
        foreach (var (index, line) in lines.Index())
        {
            if (line.AsSpan().TrimEnd() is Opening && !inDoubleQuotes && !inSingleQuotes)
            {
                return index;
            }

            inDoubleQuotes ^= HasOddCount(line, "\"\"\"");
            if (!inDoubleQuotes)
            {
                inSingleQuotes ^= HasOddCount(line, "'''");
            }
        }

        return -1;
    }

    private static bool HasOddCount(string line, string quotes) => int.IsOddInteger(line.AsSpan().Count(quotes));
}
