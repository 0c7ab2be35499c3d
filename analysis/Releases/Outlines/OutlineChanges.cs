namespace Floorwalker.Analysis.Releases;

/// <summary>The member names and keywords in which two outlines differ.</summary>
internal static class OutlineChanges
{
    /// <summary>
    /// The names that some class, module or function has in one outline and not in the other, even where another class
    /// has had them all along. A class is matched by its name, since libraries move classes between modules.
    /// </summary>
    public static HashSet<string> Between(LibraryOutline older, LibraryOutline newer)
    {
        var changed = new HashSet<string>();
        AddUnmatched(older, newer, changed);
        AddUnmatched(newer, older, changed);
        var loose = new HashSet<string>(older.LooseNames);
        loose.SymmetricExceptWith(newer.LooseNames);
        changed.UnionWith(loose);
        return changed;
    }

    private static void AddUnmatched(LibraryOutline outline, LibraryOutline other, HashSet<string> changed)
    {
        var otherFacts = FactsOf(other).ToHashSet();
        var unmatched = FactsOf(outline).Where(fact => !otherFacts.Contains(fact));
        changed.UnionWith(unmatched.Select(fact => fact.Parameter ?? fact.Member));

        // A class that gains a base gains all that the base has.
        var otherBases = BasesOf(other).ToHashSet();
        var gainedBases = BasesOf(outline).Where(pair => !otherBases.Contains(pair)).Select(pair => pair.Base);
        changed.UnionWith(MembersOfAncestors(gainedBases, outline));
    }

    private static IEnumerable<(string Scope, string Member, string? Parameter)> FactsOf(LibraryOutline outline)
    {
        foreach (var scope in outline.Scopes)
        {
            var scopeName = scope.IsClass ? scope.Class : scope.Module;
            foreach (var member in scope.Members)
            {
                yield return (scopeName, member.Name, null);
                foreach (var parameter in member.Parameters ?? [])
                {
                    yield return (scopeName, member.Name, parameter);
                }
            }
        }
    }

    private static IEnumerable<(string Class, string Base)> BasesOf(LibraryOutline outline) =>
        outline.Scopes.SelectMany(scope => scope.Bases, (scope, name) => (scope.Class, name));

    private static IEnumerable<string> MembersOfAncestors(IEnumerable<string> classNames, LibraryOutline outline)
    {
        var classes = outline.Scopes.ToLookup(scope => scope.Class);
        var seen = classNames.ToHashSet();
        var waiting = new Queue<string>(seen);
        while (waiting.TryDequeue(out var name))
        {
            foreach (var type in classes[name])
            {
                foreach (var parent in type.Bases.Where(seen.Add))
                {
                    waiting.Enqueue(parent);
                }

                foreach (var member in type.Members)
                {
                    yield return member.Name;
                }
            }
        }
    }
}
