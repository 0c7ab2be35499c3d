using System.Numerics;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A set of Python's feature versions, from 3.0 to 3.15. The default is the empty set.</summary>
public readonly record struct PythonVersions
{
    private const int Count = 16;

    private static readonly NuGetVersion[] Known = MakeKnown();

    private readonly uint _minors;

    private PythonVersions(uint minors) => _minors = minors;

    public static PythonVersions All => new((1u << Count) - 1);

    public bool IsEmpty => _minors == 0;

    public NuGetVersion Lowest => Known[BitOperations.TrailingZeroCount(Minors)];

    public NuGetVersion Highest => Known[BitOperations.Log2(Minors)];

    /// <summary>In ascending order.</summary>
    public IEnumerable<NuGetVersion> Members => Known.Where(Contains);

    private uint Minors => IsEmpty ? throw new InvalidOperationException("The set holds no Python.") : _minors;

    /// <summary>Those of which the specifier allows some patch release.</summary>
    public static PythonVersions Of(SpecifierSet specifier) =>
        All.Where(python => PatchesToTry(python, specifier).Any(specifier.Contains));

    public bool Contains(NuGetVersion python) =>
        python is { Major: 3, Minor: < Count } && (_minors & BitOf(python)) != 0;

    public PythonVersions Where(Func<NuGetVersion, bool> keep)
    {
        var minors = 0u;
        foreach (var python in Known)
        {
            if (Contains(python) && keep(python))
            {
                minors |= BitOf(python);
            }
        }

        return new(minors);
    }

    public PythonVersions Intersect(PythonVersions other) => new(_minors & other._minors);

    public PythonVersions Union(PythonVersions other) => new(_minors | other._minors);

    public PythonVersions Except(PythonVersions other) => new(_minors & ~other._minors);

    public override string ToString() => string.Join(", ", Members.Select(python => $"3.{python.Minor}"));

    /// <summary>A specifier's answer changes only at a patch that it spells, so these stand for all.</summary>
    internal static IEnumerable<ReleaseVersion> PatchesToTry(NuGetVersion python, SpecifierSet specifier)
    {
        yield return Patch(python, 0);
        foreach (var clause in specifier.Clauses)
        {
            if (clause.Version is { } named && named.Number(0) == python.Major && named.Number(1) == python.Minor)
            {
                var patch = Math.Min(named.Number(2), int.MaxValue);
                yield return Patch(python, patch);
                yield return Patch(python, patch + 1);
            }
        }
    }

    private static uint BitOf(NuGetVersion python) => 1u << python.Minor;

    private static ReleaseVersion Patch(NuGetVersion python, long patch) =>
        ReleaseVersion.Parse($"{python.Major}.{python.Minor}.{patch}");

    private static NuGetVersion[] MakeKnown()
    {
        var known = new NuGetVersion[Count];
        for (var minor = 0; minor < Count; minor++)
        {
            known[minor] = new(new Version(3, minor), null, null, $"3.{minor}");
        }

        return known;
    }
}
