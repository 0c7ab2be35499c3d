using System.Diagnostics.CodeAnalysis;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// A PEP 508 environment marker. Only the Python version and the extras are known; a test of anything else holds on
/// some platforms and not on others.
/// </summary>
public abstract class Marker
{
    public static bool TryParse(string text, [NotNullWhen(true)] out Marker? marker)
    {
        marker = MarkerParser.Parse(text);
        return marker is not null;
    }

    /// <summary>Whether it holds on some platform, for some patch release of this Python.</summary>
    public bool CanApply(NuGetVersion python, IEnumerable<string>? extras = null) =>
        Holds(python, extras ?? [], ifUnknown: true);

    /// <summary>Whether it holds on every platform, for every patch release of this Python.</summary>
    public bool AlwaysApplies(NuGetVersion python, IEnumerable<string>? extras = null) =>
        Holds(python, extras ?? [], ifUnknown: false);

    internal static Marker? Both(Marker? left, Marker? right)
    {
        if (left is null || right is null)
        {
            return left ?? right;
        }

        return new MarkerGroup(isAnd: true, [left, right]);
    }

    /// <summary>
    /// Markers have no <c>not</c>, so one answer for all that is unknown gives the best or the worst case.
    /// </summary>
    internal abstract bool Holds(NuGetVersion python, IEnumerable<string> extras, bool ifUnknown);
}

internal sealed class MarkerGroup(bool isAnd, List<Marker> parts) : Marker
{
    internal override bool Holds(NuGetVersion python, IEnumerable<string> extras, bool ifUnknown) => isAnd
        ? parts.TrueForAll(part => part.Holds(python, extras, ifUnknown))
        : parts.Exists(part => part.Holds(python, extras, ifUnknown));
}
