using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Holds a use to a dependency's declared lower bound, whether or not the release of that bound can be read.
/// </summary>
internal sealed class DeclaredBound(
    Use use, Failures failure, ModuleSource source, CheckedFile file, PythonEnvironment floor)
{
    /// <summary>A last number that no real release reaches.</summary>
    private const int LastPatch = 999;

    /// <summary>The violation if the use needs a version above the bound, and no guard proves it.</summary>
    public FloorViolation? Violation(ReleaseVersion since, string symbol)
    {
        if (floor.RangeOf(source.Dependency!).Bound is not { } bound || bound >= since)
        {
            return null;
        }

        ReleaseVersion[] lacking = [bound, JustBelow(since)];
        if (!lacking.Any(version => version >= bound && CanFailUnder(version, symbol)))
        {
            return null;
        }

        return new FloorViolation(use, symbol, source, floor, bound, since);
    }

    private bool CanFailUnder(ReleaseVersion version, string symbol)
    {
        var nameStart = symbol.LastIndexOfAny(['.', '(']) + 1;
        var name = symbol[nameStart..].TrimEnd('=', ')');
        var assumption = new VersionAssumption(source.Key!, version, name) { IsUnread = true };
        return file.Guards.Exposes(use, failure, floor, assumption);
    }

    /// <summary>A version that stands for the last release before another: 2.4.999 for 2.5.</summary>
    private static ReleaseVersion JustBelow(ReleaseVersion version)
    {
        var numbers = version.Release.ToList();
        var last = numbers.FindLastIndex(number => number != 0);
        if (last < 0)
        {
            return version;
        }

        return ReleaseVersion.Parse(string.Join('.', [.. numbers[..last], numbers[last] - 1, LastPatch]));
    }
}
