using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Syntax.Notebooks;

/// <summary>A line of a cell as Python.</summary>
/// <param name="Shift">How many columns further right its code stands in the cell.</param>
internal readonly record struct PythonLine(string Text, int Shift = 0);

/// <summary>Turns IPython's own syntax into plain Python, line for line.</summary>
internal static partial class Magics
{
    private const string UnknownValue = "get_ipython()";

    /// <summary>The cell magics that run the rest of their cell as Python. After any other, it is not read.</summary>
    private static readonly string[] PythonCellMagics = ["time", "timeit", "capture", "prun", "debug", "ipytest"];

    /// <summary>One line for each of the cell's; none when the cell is not Python, as after <c>%%bash</c>.</summary>
    public static List<PythonLine> ToPython(IReadOnlyList<string> cell)
    {
        var code = cell.Where(line => line.AsSpan().TrimStart() is not ([] or ['#', ..])).ToList();
        if (code.Count == 0)
        {
            return [.. cell.Select(line => new PythonLine(line))];
        }

        if (IsForeign(code))
        {
            return [];
        }

        // IPython takes the first line's indentation, or its prompt, from every line.
        if (Prompt().IsMatch(code[0]))
        {
            return Translate(cell, line => Prompt().Match(line).Length);
        }

        var margin = IndentOf(code[0]);
        return Translate(cell, line => line.StartsWith(margin, StringComparison.Ordinal) ? margin.Length : 0);
    }

    private static bool IsForeign(List<string> code)
    {
        if (CellMagic().Match(code[0]) is { Success: true } magic)
        {
            return !PythonCellMagics.Contains(magic.Groups[1].Value);
        }

        return Automagic().IsMatch(code[0]);
    }

    private static List<PythonLine> Translate(IReadOnlyList<string> cell, Func<string, int> marginOf)
    {
        var python = new List<PythonLine>();
        var statements = new StatementTracker();
        var continuesMagic = false;
        foreach (var written in cell)
        {
            var cut = marginOf(written);
            var line = new PythonLine(written[cut..], cut);
            if (continuesMagic)
            {
                line = new("");
                continuesMagic = written.EndsWith('\\');
            }
            else if (statements.IsAtStart && Replace(line) is { } replaced)
            {
                line = replaced;
                continuesMagic = written.EndsWith('\\') && !replaced.Text.EndsWith('\\');
            }

            statements.Read(line.Text);
            python.Add(line);
        }

        return python;
    }

    /// <summary>The Python that stands for the first line of a statement; null when that is Python already.</summary>
    private static PythonLine? Replace(PythonLine line)
    {
        var indent = IndentOf(line.Text);
        var statement = line.Text[indent.Length..];
        if (Timing().Match(statement) is { Success: true } timing)
        {
            var timed = new PythonLine(indent + statement[timing.Length..], line.Shift + timing.Length);
            return ReplaceCommand(timed) ?? timed;
        }

        return ReplaceCommand(line);
    }

    private static PythonLine? ReplaceCommand(PythonLine line)
    {
        var indent = IndentOf(line.Text);
        var statement = line.Text[indent.Length..];
        if (statement is ['%' or '!' or '?' or '/' or ',' or ';', ..] || Help().IsMatch(statement))
        {
            return new($"{indent}pass");
        }

        if (Capture().Match(statement) is { Success: true } target)
        {
            return line with { Text = $"{indent}{target.Value}{UnknownValue}" };
        }

        return null;
    }

    private static string IndentOf(string line) => line[..^line.AsSpan().TrimStart().Length];

    /// <summary>The prompt of a session that was pasted in: <c>&gt;&gt;&gt;</c> or <c>In [1]:</c>.</summary>
    [GeneratedRegex(@"^\s*(?:>>>|In \[\d+\]:|\.{3,}:?)(?: |$)")]
    private static partial Regex Prompt();

    /// <summary><c>%%time</c></summary>
    [GeneratedRegex(@"^\s*%%(\w*)")]
    private static partial Regex CellMagic();

    /// <summary><c>pip install gears</c>: a common magic without its <c>%</c>, where that cannot be Python.</summary>
    [GeneratedRegex(
        @"^\s*(?:pip|conda|mamba|uv|cd|ls|cat|mkdir|cp|mv|rm|run|env|load_ext|matplotlib|pylab)"
        + @"\s+(?:[\w""'~]|\.\.|\./|--?[A-Za-z]|/\w)")]
    private static partial Regex Automagic();

    /// <summary>What comes before the statement in <c>%timeit -n 10 total = sum(rows)</c>.</summary>
    [GeneratedRegex(@"^%time(?:it)?\s+(?:-[nrpv]\s*\w+\s+|-[tcqo]+\s+|--[\w-]+\s+)*(?=[^\s#])")]
    private static partial Regex Timing();

    /// <summary><c>frame.merge?</c> and <c>numpy.*load*??</c></summary>
    [GeneratedRegex(@"^[\w.*\[\]()]+\s*\?\??\s*$")]
    private static partial Regex Help();

    /// <summary>What comes before the command in <c>files = !ls</c> and <c>rows = %sql select 1</c>.</summary>
    [GeneratedRegex(@"^[\w.,()\[\] ]+=\s*(?=!|%\w)")]
    private static partial Regex Capture();
}
