using System.CommandLine;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Commands;

/// <summary>The options of <c>check</c> that stand in for settings.</summary>
internal sealed class CheckOptions
{
    private readonly Option<string[]> _select = new("--select")
    {
        HelpName = "rule,...",
        Description = "Run only these rules",
    };

    private readonly Option<string[]> _ignore = new("--ignore")
    {
        HelpName = "rule,...",
        Description = "Leave these rules out",
    };

    private readonly Option<string[]> _exclude = new("--exclude")
    {
        HelpName = "pattern,...",
        Description = "Leave out these files and folders, as well as those that the settings exclude",
    };

    private readonly Option<string> _failOn = ChoiceOption.Of(
        "--fail-on", "The least severity that gives status 1 [default: error]", "error", "warning", "never");

    private readonly Option<bool> _strict = new("--strict")
    {
        Arity = ArgumentArity.Zero,
        Description = "Also give status 1 when something is unchecked, or there is no floor at all",
    };

    private readonly FloorOptions _floors = new();

    public void AddTo(Command command)
    {
        command.Add(_select);
        command.Add(_ignore);
        command.Add(_exclude);
        command.Add(_failOn);
        command.Add(_strict);
        _floors.AddTo(command);
    }

    /// <summary>The settings that govern the run, with these options applied.</summary>
    /// <exception cref="CannotRunException">The settings or an option are not valid.</exception>
    public Settings Read(ParseResult parsed, Workspace workspace)
    {
        var settings = _floors.ApplyTo(workspace.ReadSettings(), parsed)
            .Override(parsed.GetValue(_select), parsed.GetValue(_ignore))
            .Exclude(workspace.CurrentFolder, parsed.GetValue(_exclude) ?? []);
        return settings with
        {
            Strict = settings.Strict || parsed.GetValue(_strict),
            FailOn = parsed.GetValue(_failOn) switch
            {
                "error" => Severity.Error,
                "warning" => Severity.Warning,
                "never" => null,
                _ => settings.FailOn,
            },
        };
    }
}
