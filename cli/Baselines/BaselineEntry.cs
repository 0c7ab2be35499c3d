using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Baselines;

/// <param name="Path">From the root of the repository or, outside one, of the project.</param>
/// <param name="Code">The offending line.</param>
internal sealed record BaselineEntry(string Path, string Rule, string Symbol, string Scope, string Code)
{
    public static BaselineEntry Of(Finding finding) => new(
        finding.Path, finding.Rule.Id, finding.Symbol, finding.Scope, CodeLine.Trim(finding.SourceLine).ToString());
}
