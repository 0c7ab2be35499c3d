using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A class that may not be subclassed, and what says so.</summary>
internal sealed record FinalClass(ClassValue Class, Contract Contract);

/// <summary>Finds the final class that inheriting from a base would subclass.</summary>
internal static class FinalClasses
{
    /// <summary>The nearest final class among a base and its ancestors.</summary>
    public static FinalClass? Among(ClassValue? baseClass)
    {
        if (baseClass is null)
        {
            return null;
        }

        foreach (var ancestor in baseClass.Lineage)
        {
            var contract = Contracts.On(ancestor).Find(MarkerKind.Final) ?? EnforcedFinals.On(ancestor);
            if (contract is not null && !IsReopened(ancestor, baseClass))
            {
                return new FinalClass(ancestor, contract);
            }
        }

        return null;
    }

    /// <summary>
    /// A library that subclasses its own final class has made an exception, on which users may build.
    /// </summary>
    private static bool IsReopened(ClassValue ancestor, ClassValue baseClass)
    {
        var source = ancestor.Module.Source;
        if (source.IsProject)
        {
            return false;
        }

        var sameLibrary = baseClass.Lineage.Where(other => other != ancestor && other.Module.Source == source);
        return sameLibrary.Any(subclass => subclass.Mro.Contains(ancestor));
    }
}
