using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// What a use that is too new can claim from the project: whether its floor was promised, and which bounds may rise
/// for its sake.
/// </summary>
internal sealed class FloorClaim(FloorViolation violation, CheckedFile file)
{
    public FloorViolation Violation => violation;

    /// <summary>Whether users get the file. A script with a header answers to that header alone.</summary>
    public bool IsShipped => Project.IsScript || Project.IsShipped(file.Path);

    /// <summary>Whether a bound of the project's own stands behind the floor. Only then is it a fault.</summary>
    public bool IsPromised
    {
        get
        {
            if (Floor is not { } floor)
            {
                return violation.HasBound;
            }

            return floor.Promise is { } promise && !ComesFromUnrelatedExtra(floor, promise);
        }
    }

    /// <summary>Whether a test, an example or a script needs more of a dependency than users are promised.</summary>
    public bool IsBeyondPublishedFloor => !IsShipped && Floor?.Promise?.IsPublished == true;

    /// <summary>Where the project itself names Python or the dependency for this file; null when it does not.</summary>
    public Origin? OwnDeclaration =>
        violation.Source.IsPython ? Project.PythonOrigin : Floor?.Declaration?.Origin;

    /// <summary>Whether only a development group, and one that is not for this file, names the dependency.</summary>
    public bool IsDeclaredForDevelopmentOnly =>
        Floor is { Declaration: not null } floor && !Project.DeclarationsOf(floor.Key).Any();

    private Project Project => file.Environments.Project;

    private PythonVersions Pythons => violation.Environment.Key.Pythons;

    /// <summary>How the dependency's floor came about; null for Python.</summary>
    private ResolvedFloor? Floor =>
        violation.Source.Dependency is { } dependency ? violation.Environment.RangeOf(dependency).Resolved : null;

    /// <summary>The bounds to raise; null when only a published floor would do, and the file is not shipped.</summary>
    public FloorRemedy? Remedy()
    {
        if (violation.Source.Dependency is not { } dependency || Floor is not { } floor)
        {
            return IsShipped ? new([ForPython()]) : null;
        }

        var upgrade = dependency.UpgradeTo(floor, violation.Since.Public, Pythons).ThroughPins();
        var low = new LowDeclarations(Project.DeclarationsOf(upgrade.Key), upgrade.Version, Pythons);
        if (!IsShipped && !AreForDevelopment(low.All))
        {
            return null;
        }

        var cap = low.Cap is null ? upgrade.CapOfAnother() : RaisedSpecifier.PastCap(upgrade.Version, low.Cap);
        if (low.All.Count == 0)
        {
            var undeclared = new Requirement(upgrade.Name, SpecifierSet.Any);
            return new([BoundOn(undeclared, origin: null, upgrade, cap)]);
        }

        return new([.. low.All.Select(declared => BoundOn(declared.Requirement, declared.Origin, upgrade, cap))]);
    }

    private static NeededBound BoundOn(Requirement requirement, Origin? origin, Upgrade upgrade, string? cap) =>
        new(upgrade.Name, upgrade.Version, origin)
        {
            Cap = cap,
            PythonConflict = upgrade.ConflictWithPython(requirement),
        };

    private NeededBound ForPython() =>
        new(NeededBound.Python, violation.Since, Project.PythonOrigin) { PythonKey = Project.PythonKey };

    /// <summary>Whether there are declarations to raise, and users install none of them.</summary>
    private bool AreForDevelopment(IReadOnlyList<DeclaredRequirement> declarations)
    {
        var kinds = declarations.Select(declared => Project.KindAsWritten(declared.Key, declared.Origin));
        return declarations.Count > 0 && !kinds.Any(kind => kind is RequirementKind.Published or RequirementKind.Extra);
    }

    /// <summary>
    /// Whether only an extra that has nothing to do with the file brings the dependency in. With
    /// <c>demos = ["gallery>=4"]</c>, what gallery requires of pillow says nothing of a file that imports only pillow.
    /// </summary>
    private bool ComesFromUnrelatedExtra(ResolvedFloor floor, FloorPromise promise)
    {
        if (promise.Kind != RequirementKind.Extra || floor.IsDirect || floor.Condition is null)
        {
            return false;
        }

        return !floor.Incoming.Any(demand => demand.IsDeliberate) && !Imports(promise.Key);
    }

    private bool Imports(string key) => file.Uses.Of<ModuleUse>()
        .Any(use => ImportHints.Rank(key, use.Module.Name) >= NameSimilarity.Probable);
}
