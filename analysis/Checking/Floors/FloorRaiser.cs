using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Plans every raise that some files need. A raised floor can bring more to light, such as a late method of a class
/// that the old floor lacked, so the files are checked again on the edited manifests until nothing changes.
/// </summary>
public sealed class FloorRaiser(Checker checker, CheckRequest request)
{
    /// <summary>Bounds only rise, so the rounds should end by themselves long before this.</summary>
    private const int MaxRounds = 10;

    /// <summary>The distributions to raise, among them <c>python</c>. When empty, all are.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <param name="report">What <see cref="Checker.Floors"/> gave for the request.</param>
    public RaisePlan Plan(FloorReport report, CancellationToken cancellation)
    {
        var step = Step(request.Tree, report);
        var plan = step;
        for (var round = 1; round < MaxRounds && step.Edits.Count > 0; round++)
        {
            var edited = plan.Apply(request.Tree);
            step = Step(edited, checker.Floors(RequestOn(edited), cancellation));
            plan = plan.Then(step, request.Tree);
        }

        return plan;
    }

    /// <summary>The same files under the edited manifests, and under the floors of the edited settings.</summary>
    private CheckRequest RequestOn(ISourceTree edited) =>
        request with { Tree = edited, Projects = null, FloorSettingsTree = edited };

    private RaisePlan Step(ISourceTree tree, FloorReport report)
    {
        var keys = Only.Select(PackageName.Normalize).ToHashSet();
        var needs = BoundNeed.In(report.Findings).Where(need => keys.Count == 0 || keys.Contains(need.Key));
        return RaisePlan.For(tree, needs);
    }
}
