using System.CommandLine;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Commands;

internal sealed class SinceCommand
{
    private readonly Argument<string> _name = new("name")
    {
        Description = "A module, or a name with its module, such as click.Context.get_parameter_source",
    };

    private readonly Option<string> _format =
        ChoiceOption.Of("--format", "How to print it [default: text]", "text", "json");

    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var since = new SinceCommand();
        var command = new Command("since", "Show the first release that has an API, and any that dropped it")
        {
            since._name, since._format,
        };
        since._index.AddTo(command);
        command.SetAction(since.Run);
        return command;
    }

    private static void PrintJson(ApiHistory history) => Json.Print(json =>
    {
        json.WriteString("symbol", history.Symbol);
        json.WriteString("distribution", history.Distribution);
        json.WriteString("oldest_read", history.Oldest);
        json.WriteObjects("releases", history.Lives, life =>
        {
            json.WriteString("since", life.Since);
            json.WriteString("dropped", life.Dropped);
        });
        json.WriteUnchecked(history.Unchecked);
    });

    private static void PrintText(ApiHistory history)
    {
        using var writer = TerminalWriter.OnStandardOutput();
        var symbol = Quote.Code(history.Symbol);
        if (history.Lives.Count == 0)
        {
            writer.Wrap(0, TerminalWriter.Prose($"No release of {history.Distribution} is known to have {symbol}."));
        }

        foreach (var (i, life) in history.Lives.Index())
        {
            var isOldest = life.Since == history.Oldest;
            var arrival = isOldest ? "is already" : "was added";
            var opening = i > 0 ? "It came back in " : $"{symbol} {arrival} in ";
            writer.Wrap(0,
            [
                .. TerminalWriter.Prose(opening),
                new($"{history.Distribution} {life.Since}", TextStyle.Good),
                isOldest ? ", the oldest release that could be read." : ".",
            ]);
            if (life.Dropped is { } dropped)
            {
                writer.Wrap(0, "It was dropped in ", new($"{history.Distribution} {dropped}", TextStyle.Warning), ".");
            }
        }

        new TextReport(writer).Write(history.Unchecked);
    }

    private int Run(ParseResult parsed)
    {
        var dotted = parsed.GetRequiredValue(_name);
        var history = _index.With(parsed, (checker, _) => checker.History(dotted, CancellationToken.None));
        if (parsed.GetValue(_format) == "json")
        {
            PrintJson(history);
        }
        else
        {
            PrintText(history);
        }

        return history.Lives.Count == 0 ? ExitStatus.Findings : ExitStatus.Clean;
    }
}
