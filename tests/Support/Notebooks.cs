using System.Text.Json;
using System.Text.RegularExpressions;

namespace Floorwalker.Testing;

public static class Notebooks
{
    private static readonly JsonSerializerOptions AsJupyterSaves = new() { WriteIndented = true, IndentSize = 1 };

    /// <summary>A notebook with a title in its first cell, and then these code cells.</summary>
    public static string Of(params string[] code)
    {
        var cells = code.Select(source => Cell("code", source)).Prepend(Cell("markdown", "# A title\n\n100% prose"));
        var metadata = new { kernelspec = new { language = "python", name = "python3" } };
        return JsonSerializer.Serialize(new { cells, metadata, nbformat = 4, nbformat_minor = 5 }, AsJupyterSaves);
    }

    private static object Cell(string type, string source) => new
    {
        cell_type = type,
        metadata = new { },
        outputs = new[] { new { output_type = "stream", text = new[] { "one\n", "two\n" } } },
        source = Regex.Split(source, "(?<=\n)"),
    };
}
