using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Floors;

/// <summary>Prints the answer of <c>floorwalker since</c>.</summary>
internal sealed class HistoryOutput(ApiHistory history)
{
    private string Symbol => Quote.Code(history.Symbol);

    public void PrintJson() => Json.Print(json =>
    {
        json.WriteString("symbol", history.Symbol);
        json.WriteString("distribution", history.Distribution);
        json.WriteString("oldest_read", history.Oldest);
        json.WriteObjects("releases", history.Lives, life =>
        {
            json.WriteString("since", life.Since);
            json.WriteString("dropped", life.Dropped);
            json.WriteString("last_without", life.LastWithout);
            json.WriteString("doubt", life.Doubt);
        });
        json.WriteString("doubt", history.Doubt);
        json.WriteUnchecked(history.Unchecked);
    });

    public void PrintText()
    {
        using var writer = TerminalWriter.OnStandardOutput();
        if (history.Lives.Count == 0)
        {
            var sentences = $"No release of {history.Distribution} is known to have {Symbol}. {history.Doubt}";
            writer.Wrap(0, TerminalWriter.Prose(sentences.TrimEnd()));
        }

        foreach (var (index, life) in history.Lives.Index())
        {
            var (opening, ending) = WordsAround(life, isReturn: index > 0);
            var since = Release(life.Since, TextStyle.Good);
            writer.Wrap(0, [.. TerminalWriter.Prose(opening), since, .. TerminalWriter.Prose(ending)]);
            if (life.Dropped is { } dropped)
            {
                writer.Wrap(0, "It was dropped in ", Release(dropped, TextStyle.Warning), ".");
            }
        }

        new TextReport(writer).Write(history.Unchecked);
    }

    private StyledText Release(string version, TextStyle style) => new($"{history.Distribution} {version}", style);

    /// <summary>The words before and after the first release of a life.</summary>
    private (string Opening, string Ending) WordsAround(ApiLife life, bool isReturn)
    {
        var subject = isReturn ? "It" : Symbol;
        if (life.Doubt is { } doubt)
        {
            var others = life.LastWithout is { } last ? $"any release after {last}" : "any earlier release";
            return ($"{subject} is in ", $", and may be in {others}. {doubt}");
        }

        if (life.Since == history.Oldest)
        {
            return ($"{subject} is already in ", ", the oldest release that could be read.");
        }

        return (isReturn ? "It came back in " : $"{subject} was added in ", ".");
    }
}
