using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax.Notebooks;

/// <summary>Where a line of a notebook's module comes from.</summary>
/// <param name="Source">The line as its author wrote it.</param>
/// <param name="Shift">As <see cref="PythonLine.Shift"/>.</param>
internal sealed record NotebookLine(CellPosition Position, CellLine Source, int Shift);

/// <summary>
/// A Jupyter notebook, read as one module that has its code cells in order. Blank lines between them keep each line
/// at the number that it has in the file, unless the file stores several on one line.
/// </summary>
internal sealed class Notebook
{
    /// <summary>How many of the cells that cannot be read are named.</summary>
    private const int MostNamedCells = 3;

    private readonly Dictionary<int, NotebookLine> _lines = [];
    private readonly List<string> _faults = [];
    private readonly StringBuilder _module = new();
    private int _nextLine = 1;

    /// <summary>Names the cells that were left out because they are not valid Python; null when none was.</summary>
    public string? SkippedCells
    {
        get
        {
            if (_faults.Count == 0)
            {
                return null;
            }

            var named = string.Join("; ", _faults.Take(MostNamedCells));
            var more = _faults.Count - MostNamedCells;
            return more > 0 ? $"{named}; and {more} more" : named;
        }
    }

    /// <exception cref="UnreadableException">It is not a notebook, or it is past a limit.</exception>
    public static SyntaxTree Parse(byte[] file, MemoryMeter meter)
    {
        var notebook = Read(file);
        return PythonParser.Parse(notebook._module.ToString(), meter) with { Notebook = notebook };
    }

    /// <summary>The Python of a project's file: a notebook's module, or any other file as it is.</summary>
    /// <exception cref="UnreadableException">A notebook is damaged, or past a limit.</exception>
    public static byte[]? ReadCode(ISourceTree tree, string path)
    {
        var file = tree.Read(path);
        if (file is null || !TreePath.IsNotebook(path))
        {
            return file;
        }

        return Encoding.UTF8.GetBytes(Read(file)._module.ToString());
    }

    /// <summary>Null for a line between two cells.</summary>
    public NotebookLine? LineAt(int moduleLine) => _lines.GetValueOrDefault(moduleLine);

    /// <summary>A stretch of the module, on the lines of the file and in the columns of the cell.</summary>
    public Span InFile(Span span)
    {
        if (LineAt(span.Line) is not { } first)
        {
            return span;
        }

        var last = LineAt(span.EndLine) ?? first;
        return new(first.Source.FileLine, span.Column + first.Shift, last.Source.FileLine, span.EndColumn + last.Shift);
    }

    private static Notebook Read(byte[] file)
    {
        var cells = NotebookJson.Read(file);
        if (cells.Sum(cell => cell.Lines.Count) > CellSource.MostLines)
        {
            throw CellSource.TooManyLines();
        }

        var notebook = new Notebook();
        cells.ForEach(notebook.Add);
        return notebook;
    }

    private void Add(CodeCell cell)
    {
        var python = Magics.ToPython(cell.Lines.ConvertAll(line => line.Text));
        if (python.Count == 0 || !CanParse(cell.Number, python))
        {
            return;
        }

        var gap = Math.Max(0, cell.Lines[0].FileLine - _nextLine);
        _module.Append('\n', gap);
        _nextLine += gap;
        foreach (var (index, line) in python.Index())
        {
            _lines[_nextLine] = new(new(cell.Number, index + 1), cell.Lines[index], line.Shift);
            _module.Append(line.Text).Append('\n');
            _nextLine++;
        }
    }

    /// <summary>Each cell runs on its own, so one that is half written spoils no other.</summary>
    private bool CanParse(int cell, List<PythonLine> python)
    {
        try
        {
            PythonParser.Parse(string.Concat(python.Select(line => $"{line.Text}\n")));
            return true;
        }
        catch (UnreadableException error)
        {
            _faults.Add($"cell {cell} cannot be read: {error.Message}");
            return false;
        }
    }
}
