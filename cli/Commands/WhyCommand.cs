using System.CommandLine;
using System.Globalization;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Commands;

internal sealed class WhyCommand
{
    private readonly Argument<string> _place = new("path:line") { Description = "Such as src/app.py:12" };

    private readonly Option<string> _format =
        ChoiceOption.Of("--format", "How to print it [default: text]", "text", "json");

    private readonly FloorOptions _floors = new();
    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var why = new WhyCommand();
        var command = new Command("why", "Show what a check makes of one line, and why it is silent on it")
        {
            why._place,
            why._format,
        };
        why._floors.AddTo(command);
        why._index.AddTo(command);
        command.SetAction(why.Run);
        return command;
    }

    /// <summary>A place that is pasted from a finding has a column too, and perhaps a last colon.</summary>
    private static (string Path, int Line) ReadPlace(string place)
    {
        var parts = place.TrimEnd(':').Split(':');
        var hasColumn = parts.Length > 2 && Number(parts[^2]) is not null;
        var pathLength = parts.Length - (hasColumn ? 2 : 1);
        if (pathLength == 0 || Number(parts[pathLength]) is not (int line and > 0))
        {
            throw new CannotRunException($"'{place}' names no line; write a file and a line, such as app.py:12");
        }

        return (string.Join(':', parts[..pathLength]), line);
    }

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private void Run(ParseResult parsed)
    {
        var (path, line) = ReadPlace(parsed.GetRequiredValue(_place));
        var workspace = Workspace.AroundFile(path);
        var settings = _floors.ApplyTo(workspace.ReadSettings(), parsed);
        var request = workspace.RequestFor(workspace.Targets, settings);
        var explanation = _index.With(
            parsed, (checker, _) => checker.Explain(request, new HashSet<int> { line }, CancellationToken.None));

        if (parsed.GetValue(_format) == "json")
        {
            WhyReport.PrintJson(PathNames.FromCheckedFolder(workspace).Of(explanation));
        }
        else
        {
            WhyReport.PrintText(PathNames.ForPeople(workspace).Of(explanation), $"{path}:{line}");
        }
    }
}
