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
            header.Toml = TomlFile.Parse(string.Join('\n', block[..end].Select(line => " " + line[1..])), start + 1);
            header.SetPython(path, header.Toml, "requires-python");
            header.AddAll(path, header.Toml["dependencies"], RequirementTarget.Published);
            SourceTables.Apply(header, workspace: null);
        });
        return header;
    }

    /// <summary>A header inside a string is a sample, such as a test of a tool that reads them.</summary>
    private static int IndexOfOpening(string[] lines)
    {
        var (doubles, singles) = (0, 0);
        for (var i = 0; i < lines.Length; i++)
        {
            if (lines[i].AsSpan().TrimEnd() is Opening && doubles % 2 == 0 && singles % 2 == 0)
            {
                return i;
            }

            doubles += lines[i].AsSpan().Count("\"\"\"");
            singles += doubles % 2 == 0 ? lines[i].AsSpan().Count("'''") : 0;
        }

        return -1;
    }
}
