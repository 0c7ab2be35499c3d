using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>A finding, as it is compared with those of another version of the code.</summary>
/// <param name="path">The file's path at the head, which a rename has changed.</param>
internal sealed class Occurrence(Finding finding, string path)
{
    public Finding Finding => finding;

    public string Path => path;

    public int Line => finding.Span.Line;

    public string Rule => finding.Rule.Id;

    /// <summary>The symbol's last part.</summary>
    public string Name => finding.Symbol[(finding.Symbol.LastIndexOf('.') + 1)..];

    /// <summary>
    /// What is at fault. The project's own symbols get another full name when their module or class does.
    /// </summary>
    public string Fault => $"{Rule} {(finding.Distribution is null ? Name : finding.Symbol)}";

    public List<string> Tokens { get; } = CodeLine.Tokens(finding.SourceLine);

    public string Code => string.Join(' ', Tokens);

    /// <summary>The first token of the offending text.</summary>
    public string? Word
    {
        get
        {
            var start = Math.Clamp(finding.Span.Column - 1, 0, finding.SourceLine.Length);
            return CodeLine.Tokens(finding.SourceLine[start..]).FirstOrDefault();
        }
    }
}
