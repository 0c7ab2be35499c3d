using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

internal static class NotebookFindings
{
    /// <summary>Moves a finding from a notebook's module to its cell and its file. Any other stays as it is.</summary>
    public static Finding InFileOf(this Finding finding, SyntaxTree tree)
    {
        if (tree.Notebook is not { } notebook || notebook.LineAt(finding.Span.Line) is not { } line)
        {
            return finding;
        }

        return finding with
        {
            Span = notebook.InFile(finding.Span),
            Cell = line.Position,
            SourceLine = line.Source.Text,
        };
    }
}
