using System.CommandLine;
using Floorwalker.Analysis.Checking;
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

    private readonly Option<bool> _trackedOnly = new("--tracked-only")
    {
        Arity = ArgumentArity.Zero,
        Description = "With --base, leave out the files that were never added to git",
    };

    private readonly Option<string> _format = ChoiceOption.Of(
        "--format", "How to print the findings [default: text]", "text", "concise", "json", "sarif", "github");

    private readonly Option<bool> _statistics = new("--statistics")
    {
        Arity = ArgumentArity.Zero,
        Description = "Count the findings of each rule in place of listing them",
    };

    private readonly Option<string> _baseline = new("--baseline")
    {
        HelpName = "file",
        Description = "Hide the findings that this file records [default: the baseline setting]",
    };

    private readonly Option<string> _writeBaseline = new("--write-baseline")
    {
        HelpName = "file",
        Description = "Record today's findings in this file",
    };

    private readonly CheckOptions _options = new();
    private readonly IndexOptions _index = new();

    public static Command Create()
    {
        var check = new CheckCommand();
        var command = new Command("check", "Check Python files, or only what a change brings in")
        {
            check._paths,
            check._baseRef,
            check._trackedOnly,
            check._format,
            check._statistics,
            check._baseline,
            check._writeBaseline,
        };
        check._options.AddTo(command);
        check._index.AddTo(command);
        command.SetAction(check.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        RefuseConflicts(parsed);
        var workspace = Workspace.Around(parsed.GetValue(_paths) ?? []);
        var settings = _options.Read(parsed, workspace);
        var baseline = ReadBaseline(parsed, workspace, settings);

        var report = _index.With(parsed, (checker, progress) => Check(parsed, workspace, settings, checker, progress));
        if (parsed.GetValue(_writeBaseline) is { } file)
        {
            baseline = Baseline.Of(report.Findings);
            BaselineFile.Write(file, baseline);
            Console.Error.WriteLine($"Wrote {ReportText.Count(baseline.Entries.Count, "finding")} to {file}.");
        }

        var shown = report with { Findings = baseline?.Filter(report, workspace.Tree) ?? report.Findings };
        Print(parsed, workspace, shown, new ReportView
        {
            IsConcise = parsed.GetValue(_format) == "concise",
            IsStatistics = parsed.GetValue(_statistics),
            IsChange = parsed.GetValue(_baseRef) is not null,
            IsStrict = settings.Strict,
            Baselined = report.Findings.Count - shown.Findings.Count,
        });
        return shown.Fails(settings) ? ExitStatus.Findings : ExitStatus.Clean;
    }

    private void RefuseConflicts(ParseResult parsed)
    {
        var isChange = parsed.GetValue(_baseRef) is not null;
        if (isChange && parsed.GetValue(_writeBaseline) is not null)
        {
            throw new CannotRunException("--write-baseline records every finding, so it cannot go with --base");
        }

        if (!isChange && parsed.GetValue(_trackedOnly))
        {
            throw new CannotRunException("--tracked-only narrows a change, so it needs --base");
        }

        if (parsed.GetValue(_statistics) && parsed.GetValue(_format) is "sarif" or "github")
        {
            throw new CannotRunException("--statistics goes only with the formats text, concise and json");
        }
    }

    private Baseline? ReadBaseline(ParseResult parsed, Workspace workspace, Settings settings)
    {
        if (parsed.GetValue(_writeBaseline) is not null)
        {
            return null;
        }

        if (parsed.GetValue(_baseline) is { } file)
        {
            return BaselineFile.Read(file, "--baseline");
        }

        return settings.Baseline is { } path ? BaselineFile.Read(workspace.Tree, path) : null;
    }

    private Report Check(
        ParseResult parsed, Workspace workspace, Settings settings, Checker checker, ProgressLine progress)
    {
        if (parsed.GetValue(_baseRef) is not { } reference)
        {
            return checker.Check(workspace.Request(settings, progress), CancellationToken.None);
        }

        if (!workspace.IsRepository)
        {
            throw new CannotRunException($"--base: '{workspace.CheckedFolder}' is not in a git repository");
        }

        using var change = new WorkingChange(workspace.Tree, reference);
        var trackedOnly = parsed.GetValue(_trackedOnly);
        var check = new ChangeCheck(checker)
        {
            Covers = path => workspace.Covers(path) && !IsLeftOut(path),
            Skips = workspace.Skips,
            UnchangedFolderVersion = VersionOf,
            Progress = progress.Checked,
            SettingsTree = workspace.Tree,
        };
        var files = change.Files.Where(file => !IsLeftOut(file.Path)).ToList();
        var report = check.Run(change.MergeBase, workspace.Tree, files, settings, CancellationToken.None);
        if (report.BrokenSettings is [var fault, ..])
        {
            throw new CannotRunException(fault);
        }

        return report;

        bool IsLeftOut(string path) => trackedOnly && change.Untracked.Contains(path);

        string? VersionOf(string folder) =>
            change.UnchangedFolders.IdOf(folder) is { } id ? workspace.VersionOf(folder, id) : null;
    }

    private void Print(ParseResult parsed, Workspace workspace, Report report, ReportView view)
    {
        switch (parsed.GetValue(_format))
        {
            case "json":
                JsonReport.Print(PathNames.FromCheckedFolder(workspace).Of(report), view);
                break;
            case "sarif":
                SarifReport.Print(PathNames.FromRepository(workspace).Of(report));
                break;
            case "github":
                GitHubReport.Print(PathNames.FromRepository(workspace).Of(report), view);
                break;
            default:
                using (var writer = TerminalWriter.OnStandardOutput())
                {
                    new TextReport(writer).Write(PathNames.ForPeople(workspace).Of(report), view);
                }

                break;
        }
    }
}
