using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// The declarations of one dependency that have to rise before no installation can get less than some version.
/// Raising one can make another the lowest, as with two extras or two markers, so each is raised in turn.
/// </summary>
internal sealed class LowDeclarations
{
    private readonly ReleaseVersion _needed;
    private readonly List<DeclaredRequirement> _low = [];
    private List<DeclaredRequirement> _raised;

    /// <param name="pythons">Those under which the version is needed.</param>
    public LowDeclarations(IEnumerable<DeclaredRequirement> declarations, ReleaseVersion needed, PythonVersions pythons)
    {
        _needed = needed;

        // A lock file follows the manifest when it is made again.
        _raised = [.. declarations.Where(declared => declared.Origin.Kind != OriginKind.Lock)];
        foreach (var python in pythons.Members)
        {
            RaiseUnder(python);
        }
    }

    public IReadOnlyList<DeclaredRequirement> All => _low;

    /// <summary>A cap in another declaration that would still shut the version out.</summary>
    public Clause? Cap { get; private set; }

    private void RaiseUnder(NuGetVersion python)
    {
        while (Precedence.Combine(_raised, python) is { } combined)
        {
            var allowed = combined.Requirement.Specifier;
            var isRaised = _low.Exists(declared => declared.Origin == combined.Origin);
            if (allowed.LowerBound >= _needed || isRaised)
            {
                Cap ??= allowed.CapBelow(_needed);
                return;
            }

            Raise(combined.Origin);
        }
    }

    private void Raise(Origin origin)
    {
        _low.Add(_raised.First(declared => declared.Origin == origin));
        var atLeast = SpecifierSet.AtLeast(_needed);
        _raised = _raised.ConvertAll(declared => declared.Origin == origin ? declared.Allowing(atLeast) : declared);
    }
}
