using System.CommandLine;
using Floorwalker.Analysis.Checking;
using Floorwalker.Cli.Floors;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Commands;

internal sealed class FloorsCommand
{
    /// <summary>Bounds only rise, so the rounds should end by themselves long before this.</summary>
    private const int MostRounds = 10;

    private readonly Argument<string> _path = new("path")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The project [default: the current folder]",
    };

    private readonly Option<bool> _write = new("--write")
    {
        Arity = ArgumentArity.Zero,
        Description = "Raise the floors that are too low, in their manifests",
    };

    private readonly Option<string> _format =
        ChoiceOption.Of("--format", "How to print them [default: text]", "text", "json");

    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var floors = new FloorsCommand();
        var command = new Command("floors", "Show the declared floors beside those that the code needs")
        {
            floors._path, floors._write, floors._format,
        };
        floors._index.AddTo(command);
        command.SetAction(floors.Run);
        return command;
    }

    /// <summary>
    /// Raising one declaration can make another the lowest, or lift a floor, so it looks again each time.
    /// </summary>
    private static List<FloorRaise> RaiseAll(Workspace workspace, FloorReport report, Func<FloorReport> surveyAgain)
    {
        var raised = new List<FloorRaise>();
        for (var round = 1; ; round++)
        {
            var attempts = FloorRaise.Apply(workspace.Tree, report.Floors).ToLookup(raise => raise.Refusal is null);
            raised.AddRange(attempts[true]);
            if (!attempts.Contains(true) || round == MostRounds)
            {
                return [.. raised, .. attempts[false]];
            }

            report = surveyAgain();
        }
    }

    private int Run(ParseResult parsed)
    {
        var workspace = Workspace.Around([parsed.GetValue(_path) ?? "."]);
        var (report, raises) = _index.With(parsed, (checker, progress) =>
        {
            var request = workspace.Request(workspace.ReadSettings(), progress);
            var found = Survey();
            return (found, parsed.GetValue(_write) ? RaiseAll(workspace, found, Survey) : null);

            FloorReport Survey() => checker.Floors(request, CancellationToken.None);
        });
        var output = new FloorsOutput(report, raises);
        if (parsed.GetValue(_format) == "json")
        {
            output.PrintJson(PathNames.FromCheckedFolder(workspace));
        }
        else
        {
            output.PrintText(PathNames.ForPeople(workspace));
        }

        return raises?.Exists(raise => raise.Refusal is not null) == true ? ExitStatus.Findings : ExitStatus.Clean;
    }
}
