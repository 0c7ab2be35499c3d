using System.CommandLine;
using Floorwalker.Cli.Floors;

namespace Floorwalker.Cli.Commands;

/// <summary><c>floorwalker since</c>: shows the releases in which an API came and went.</summary>
internal sealed class SinceCommand
{
    private readonly Argument<string> _name = new("name")
    {
        Description = "A module, a name with its module, or a call such as 'click.Option(deprecated=True)'",
    };

    private readonly Option<string> _distribution = new("--distribution")
    {
        HelpName = "name",
        Description = "The distribution that supplies it, such as pytest-xdist [default: told from the name]",
    };

    private readonly Option<string> _format =
        ChoiceOption.Of("--format", "How to print it [default: text]", "text", "json");

    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var since = new SinceCommand();
        var command = new Command("since", "Show the first release that has an API, and any that dropped it")
        {
            since._name, since._distribution, since._format,
        };
        since._index.AddTo(command);
        command.SetAction(since.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(_name);
        var distribution = parsed.GetValue(_distribution);
        var history = _index.With(parsed, (checker, _) => checker.History(name, distribution, CancellationToken.None));
        var output = new HistoryOutput(history);
        if (parsed.GetValue(_format) == "json")
        {
            output.PrintJson();
        }
        else
        {
            output.PrintText();
        }

        return history.Lives.Count == 0 ? ExitStatus.Findings : ExitStatus.Clean;
    }
}
