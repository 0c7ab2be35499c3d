using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Works out the floors that some files need, leaving out the uses that their settings ignore.</summary>
internal static class FloorCheck
{
    private static readonly string[] OtherRules =
        [.. RuleCatalog.All.Except([TooNew.Rule, NoFloor.Rule]).Select(rule => rule.Id)];

    public static FloorReport Run(CheckSession session, Settings settings)
    {
        var files = session.Ask(file => Check(file, session.SettingsOf(file.Path)));
        var findings = files.SelectMany(file => file.Findings).ToList();
        List<Project> projects = [.. files.Select(file => file.Project).Distinct()];
        if (projects.Count == 0)
        {
            projects.Add(settings.ApplyFloorsTo(session.Projects.For("pyproject.toml")));
        }

        var floors = FloorTable.Of(projects, findings);
        return new(floors, [.. session.Unchecked, .. TurnedOff(settings)]) { Findings = findings };
    }

    private static FileCheck Check(CheckedFile file, Settings settings) =>
        FileCheck.Run(file, settings.Override(select: null, ignore: OtherRules), everyUse: true);

    /// <summary>Says so when no need can be found, lest the table read as a clean result.</summary>
    private static IEnumerable<Unchecked> TurnedOff(Settings settings)
    {
        if (!settings.IsEnabled(TooNew.Rule, path: ""))
        {
            yield return new(TooNew.Rule.Id, "the settings turn this rule off, so no declared floor is checked");
        }
    }
}
