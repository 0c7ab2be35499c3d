using System.CommandLine;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Baselines;
using Floorwalker.Cli.Git;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Commands;

internal sealed class CheckCommand
{
    private readonly Argument<string[]> _paths = new("path")
    {
        Description = "Files or folders to check [default: the current folder]",
    };

    private readonly Option<string> _baseRef = new("--base")
    {
        HelpName = "ref",
        Description = "Report only what was brought in since the merge base with this branch or commit",
    };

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

    private readonly Option<string> _format =
        ChoiceOption.Of("--format", "How to print the findings [default: text]", "text", "json", "sarif", "github");

    private readonly Option<string> _failOn =
        ChoiceOption.Of(
            "--fail-on", "The least severity that gives status 1 [default: error]", "error", "warning", "never");

    private readonly Option<string> _baseline = new("--baseline")
    {
        HelpName = "file",
        Description = "Hide the findings that this file records",
    };

    private readonly Option<string> _writeBaseline = new("--write-baseline")
    {
        HelpName = "file",
        Description = "Record today's findings in this file",
    };

    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var check = new CheckCommand();
        var command = new Command("check", "Check Python files, or only what a change brings in")
        {
            check._paths, check._baseRef, check._select, check._ignore, check._format, check._failOn,
            check._baseline, check._writeBaseline,
        };
        check._index.AddTo(command);
        command.SetAction(check.Run);
        return command;
    }

    private static Report CheckChange(
        Checker checker, Workspace workspace, Settings settings, ProgressLine progress, string reference)
    {
        if (!workspace.IsRepository)
        {
            throw new CannotRunException($"--base: '{workspace.CheckedFolder}' is not in a git repository");
        }

        using var change = new WorkingChange(workspace.Tree, reference);
        var check = new ChangeCheck(checker)
        {
            Covers = workspace.Covers,
            Skips = workspace.Skips,
            Progress = progress.Checked,
            SettingsTree = workspace.Tree,
        };
        return check.Run(change.MergeBase, workspace.Tree, change.Files, settings, CancellationToken.None);
    }

    private int Run(ParseResult parsed)
    {
        var workspace = Workspace.Around(parsed.GetValue(_paths) ?? []);
        var settings = ReadSettings(parsed, workspace);
        var (reference, newBaseline) = (parsed.GetValue(_baseRef), parsed.GetValue(_writeBaseline));
        if (newBaseline is not null && reference is not null)
        {
            throw new CannotRunException("--write-baseline records every finding, so it cannot go with --base");
        }

        var known = newBaseline is null && parsed.GetValue(_baseline) is { } file ? BaselineFile.Read(file) : null;
        var report = _index.With(parsed, (checker, progress) => reference is null
            ? checker.Check(workspace.Request(settings, progress), CancellationToken.None)
            : CheckChange(checker, workspace, settings, progress, reference));
        if (newBaseline is not null)
        {
            known = Baseline.Of(report.Findings);
            BaselineFile.Write(newBaseline, known);
            Console.Error.WriteLine($"Wrote {ReportText.Count(known.Entries.Count, "finding")} to {newBaseline}.");
        }

        var shown = known is null ? report : report with { Findings = known.Filter(report, workspace.Tree) };
        Print(parsed, workspace, shown, baselined: report.Findings.Count - shown.Findings.Count);
        return shown.Fails(settings) ? ExitStatus.Findings : ExitStatus.Clean;
    }

    private Settings ReadSettings(ParseResult parsed, Workspace workspace)
    {
        var settings = workspace.ReadSettings().Override(parsed.GetValue(_select), parsed.GetValue(_ignore));
        return parsed.GetValue(_failOn) switch
        {
            "error" => settings with { FailOn = Severity.Error },
            "warning" => settings with { FailOn = Severity.Warning },
            "never" => settings with { FailOn = null },
            _ => settings,
        };
    }

    private void Print(ParseResult parsed, Workspace workspace, Report report, int baselined)
    {
        switch (parsed.GetValue(_format))
        {
            case "json":
                JsonReport.Print(PathNames.FromCheckedFolder(workspace).Of(report));
                break;
            case "sarif":
                SarifReport.Print(PathNames.FromRepository(workspace).Of(report));
                break;
            case "github":
                GitHubReport.Print(PathNames.FromRepository(workspace).Of(report));
                break;
            default:
                using (var writer = TerminalWriter.OnStandardOutput())
                {
                    var isChange = parsed.GetValue(_baseRef) is not null;
                    new TextReport(writer).Write(PathNames.ForPeople(workspace).Of(report), isChange, baselined);
                }

                break;
        }
    }
}
