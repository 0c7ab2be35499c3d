using System.CommandLine;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Floors;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Commands;

/// <summary><c>floorwalker floors</c>: shows the floors that the code needs, and raises the low ones.</summary>
internal sealed class FloorsCommand
{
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

    private readonly Option<bool> _diff = new("--diff")
    {
        Arity = ArgumentArity.Zero,
        Description = "Print what --write would change, as a patch",
    };

    private readonly Option<string[]> _only = new("--only")
    {
        HelpName = "name,...",
        Description = "Show and raise only these dependencies, or python",
    };

    private readonly Option<string> _format =
        ChoiceOption.Of("--format", "How to print them [default: text]", "text", "json");

    private readonly FloorOptions _given = new();
    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var floors = new FloorsCommand();
        var command = new Command("floors", "Show the declared floors beside those that the code needs")
        {
            floors._path, floors._write, floors._diff, floors._only, floors._format,
        };
        floors._given.AddTo(command);
        floors._index.AddTo(command);
        command.SetAction(floors.Run);
        return command;
    }

    /// <summary>Keeps the rows of some distributions; all of them when none is named.</summary>
    private static FloorReport Narrow(FloorReport report, List<string> keys)
    {
        var known = report.Floors.Select(KeyOf).Distinct().ToList();
        if (keys.Except(known).FirstOrDefault() is { } stray)
        {
            throw new CannotRunException($"--only: {NearName.Unknown("dependency", stray, known)}");
        }

        if (keys.Count == 0)
        {
            return report;
        }

        return report with { Floors = [.. report.Floors.Where(floor => keys.Contains(KeyOf(floor)))] };
    }

    private static string KeyOf(NeededFloor floor) => PackageName.Normalize(floor.Distribution);

    private static int StatusOf(FloorsResult result)
    {
        var hasPatch = result.Action == FloorsAction.Diff && result.Raises.Count > 0;
        var hasRefusal = result.Raises.Any(raise => raise.Refusal is not null);
        return hasPatch || hasRefusal ? ExitStatus.Findings : ExitStatus.Clean;
    }

    private int Run(ParseResult parsed)
    {
        var action = ActionOf(parsed);
        var workspace = Workspace.Around([parsed.GetValue(_path) ?? "."]);
        var settings = _given.ApplyTo(workspace.ReadSettings(), parsed);
        var result = _index.With(parsed, (checker, progress) =>
        {
            var request = workspace.Request(settings, progress);
            return CheckAndPlan(checker, request, action, OnlyKeys(parsed));
        });

        if (result is { Action: FloorsAction.Write, Plan: { } plan })
        {
            foreach (var edit in plan.Edits)
            {
                AtomicFile.Write(workspace.Tree.PathOf(edit.Path), edit.After);
            }
        }

        Print(parsed, result, workspace);
        return StatusOf(result);
    }

    private static FloorsResult CheckAndPlan(
        Checker checker, CheckRequest request, FloorsAction action, List<string> keys)
    {
        var report = Narrow(checker.Floors(request, CancellationToken.None), keys);
        if (action == FloorsAction.Show)
        {
            return new(action, report, Plan: null);
        }

        var raiser = new FloorRaiser(checker, request) { Only = keys };
        return new(action, report, raiser.Plan(report, CancellationToken.None));
    }

    private FloorsAction ActionOf(ParseResult parsed) => (parsed.GetValue(_write), parsed.GetValue(_diff)) switch
    {
        (true, true) => throw new CannotRunException("--diff shows what --write would do, so give only one of them"),
        (true, false) => FloorsAction.Write,
        (false, true) => FloorsAction.Diff,
        (false, false) => FloorsAction.Show,
    };

    private List<string> OnlyKeys(ParseResult parsed)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var names = (parsed.GetValue(_only) ?? []).SelectMany(value => value.Split(',', Tidy));
        return [.. names.Select(PackageName.Normalize)];
    }

    private void Print(ParseResult parsed, FloorsResult result, Workspace workspace)
    {
        if (parsed.GetValue(_format) == "json")
        {
            FloorsJson.Print(result, PathNames.FromCheckedFolder(workspace));
        }
        else
        {
            new FloorsText(result, PathNames.ForPeople(workspace)).Print();
        }
    }
}
