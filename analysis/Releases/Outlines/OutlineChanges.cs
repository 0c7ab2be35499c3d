namespace Floorwalker.Analysis.Releases;

/// <summary>The members and keywords that a later outline adds to what an earlier one already had.</summary>
internal static class OutlineChanges
{
    private const string Constructor = "__init__";

    /// <summary>How a keyword that a function, a method or a class gained is listed.</summary>
    public static string OfKeyword(string callee, string keyword) => $"{callee}({keyword}=)";

    /// <summary>
    /// What some public class or function gained, even where another has had it all along. What is new as a whole
    /// gains nothing. Classes and functions are matched by name, since libraries move them between modules.
    /// </summary>
    public static HashSet<string> Between(LibraryOutline older, LibraryOutline newer)
    {
        var gained = newer.LooseNames.Where(name => !older.MayHave(name)).ToHashSet();
        var classNames = newer.Classes.Select(group => group.Key)
            .Where(name => !name.StartsWith('_') && older.Classes.Contains(name));
        foreach (var name in classNames)
        {
            var before = MembersOf(older, name);
            var after = MembersOf(newer, name);
            gained.UnionWith(after.Select(group => group.Key).Where(member => !before.Contains(member)));
            gained.UnionWith(KeywordsGained(before, after, name));
            gained.UnionWith(FieldsGained(before, after).Select(field => OfKeyword(name, field)));
        }

        gained.UnionWith(KeywordsGained(TopLevel(older), TopLevel(newer), className: ""));
        return gained;
    }

    private static ILookup<string, MemberOutline> MembersOf(LibraryOutline outline, string className) =>
        ByName(outline.Lineage(outline.Classes[className]));

    private static ILookup<string, MemberOutline> TopLevel(LibraryOutline outline) =>
        ByName(outline.Scopes.Where(scope => !scope.IsClass));

    private static ILookup<string, MemberOutline> ByName(IEnumerable<ScopeOutline> scopes) =>
        scopes.SelectMany(scope => scope.Members).ToLookup(member => member.Name);

    private static IEnumerable<string> KeywordsGained(
        ILookup<string, MemberOutline> before, ILookup<string, MemberOutline> after, string className)
    {
        foreach (var function in after.Where(group => before.Contains(group.Key) || group.Key == Constructor))
        {
            var earlier = before[function.Key];
            foreach (var keyword in Parameters(function).Where(name => !earlier.Any(member => member.Names(name))))
            {
                yield return OfKeyword(function.Key, keyword);
                if (function.Key == Constructor)
                {
                    yield return OfKeyword(className, keyword);
                }
            }
        }
    }

    private static IEnumerable<string> Parameters(IEnumerable<MemberOutline> definitions) =>
        definitions.SelectMany(member => member.Parameters ?? []);

    /// <summary>A dataclass takes each of its fields as a keyword.</summary>
    private static IEnumerable<string> FieldsGained(
        ILookup<string, MemberOutline> before, ILookup<string, MemberOutline> after) => after
        .Where(group => !before.Contains(group.Key) && group.Any(member => member.Parameters is null))
        .Select(group => group.Key);
}
