using System.CommandLine;
using Floorwalker.Analysis.Checking;

namespace Floorwalker.Cli.Commands;

/// <summary>The options that give floors in place of a manifest's.</summary>
internal sealed class FloorOptions
{
    private readonly Option<string> _python = new("--python")
    {
        HelpName = "version",
        Description = "The oldest Python to support, such as 3.9 [default: the manifest's]",
    };

    private readonly Option<string[]> _floors = new("--floor")
    {
        HelpName = "requirement",
        Description = "A dependency's floor, such as 'click>=7.0'; may be repeated",
    };

    public void AddTo(Command command)
    {
        command.Add(_python);
        command.Add(_floors);
    }

    public Settings ApplyTo(Settings settings, ParseResult parsed) =>
        settings.WithFloors(parsed.GetValue(_python), parsed.GetValue(_floors) ?? []);
}
