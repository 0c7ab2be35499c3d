using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>Tells whose API a look-up was about: the project's, a dependency's or Python's.</summary>
internal static class LookupSource
{
    /// <summary>Where it was found or, when absent, the first library that was searched. Null when unknown.</summary>
    public static ModuleSource? Of(Lookup lookup)
    {
        if (lookup.Module is { } module)
        {
            return module.Source;
        }

        if (lookup.Symbols is [var symbol, ..])
        {
            return symbol.Module.Source;
        }

        return lookup.Searched.FirstOrDefault(source => !source.IsProject) ?? lookup.Searched.FirstOrDefault();
    }
}
