using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds the classes of one release that may have some members, without parsing any module.</summary>
internal sealed class OutlinedClasses(LibraryOutline outline)
{
    /// <summary>The classes that may have all the members, and declare one or are named like the value.</summary>
    public IEnumerable<ScopeOutline> Fitting(ReceiverUsage usage)
    {
        if (!usage.Members.All(outline.MayHave))
        {
            return [];
        }

        var declaring = usage.Members.SelectMany(name => outline.Entries[name]).Select(entry => entry.Scope);
        var named = usage.Names.SelectMany(name => outline.Classes[Capitalised(name)]);
        return declaring.Concat(named)
            .Where(scope => scope.IsClass)
            .Distinct<ScopeOutline>(ReferenceEqualityComparer.Instance)
            .Where(scope => MayHaveAll(scope, usage));
    }

    /// <summary>Whether the value is named after the class or one of its ancestors.</summary>
    public bool IsNamedBy(ScopeOutline scope, ReceiverUsage usage) =>
        outline.Lineage(scope).Any(one => usage.Names.Any(name => VariableNames.Suggest(name, one.Class)));

    private static string Capitalised(string variable) =>
        string.Concat(variable.Split('_', StringSplitOptions.RemoveEmptyEntries).Select(CapitalisedWord));

    private static string CapitalisedWord(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    /// <summary>An outline does not say which class sets <c>self.name</c>, so any may have it.</summary>
    private bool MayHaveAll(ScopeOutline scope, ReceiverUsage usage)
    {
        var lineage = outline.Lineage(scope);
        return usage.Members.All(name =>
            outline.Entries[name].Any(entry => lineage.Contains(entry.Scope)) || outline.LooseNames.Contains(name));
    }
}
