using System.CommandLine;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var rule = new Argument<string>("rule") { Description = "Such as too-new", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("explain", "Explain a rule, or list the rules") { rule };
        command.SetAction(parsed => Run(parsed.GetValue(rule)));
        return command;
    }

    private static void Run(string? id)
    {
        using var writer = TerminalWriter.OnStandardOutput();
        if (id is null)
        {
            TextTable.Write(writer, ["Rule", "Default", "Reports"], RuleCatalog.All.Select(Row));
            return;
        }

        string[] ids = [.. RuleCatalog.All.Select(known => known.Id)];
        var rule = RuleCatalog.Find(id) ?? throw new CannotRunException(NearName.Unknown("rule", id, ids));
        MarkdownPage.Write(writer, RulePage.Of(rule));
    }

    private static StyledText[] Row(Rule rule) =>
        [new(rule.Id, TextStyle.Code), rule.OnByDefault ? ReportText.Of(rule.Severity) : "off", rule.Summary];
}
