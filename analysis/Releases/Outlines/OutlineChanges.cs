namespace Floorwalker.Analysis.Releases;

/// <summary>The members and keywords that a later outline adds to what an earlier one already had.</summary>
internal static class OutlineChanges
{
    private const string Constructor = "__init__";

    /// <summary>How a gained keyword is listed, which keeps it apart from a member of the same name.</summary>
    public static string OfKeyword(string keyword) => $"{keyword}=";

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
            gained.UnionWith(KeywordsGained(before, after).Concat(FieldsGained(before, after)).Select(OfKeyword));
        }

        gained.UnionWith(KeywordsGained(TopLevel(older), TopLevel(newer)).Select(OfKeyword));
        return gained;
    }

    private static ILookup<string, MemberOutline> MembersOf(LibraryOutline outline, string className) =>
        ByName(outline.Lineage(outline.Classes[className]));

    private static ILookup<string, MemberOutline> TopLevel(LibraryOutline outline) =>
        ByName(outline.Scopes.Where(scope => !scope.IsClass));

    private static ILookup<string, MemberOutline> ByName(IEnumerable<ScopeOutline> scopes) =>
        scopes.SelectMany(scope => scope.Members).ToLookup(member => member.Name);

    private static IEnumerable<string> KeywordsGained(
        ILookup<string, MemberOutline> before, ILookup<string, MemberOutline> after)
    {
        return after.Where(group => before.Contains(group.Key) || group.Key == Constructor)
            .SelectMany(group => Parameters(group).Except(Parameters(before[group.Key])));

        static IEnumerable<string> Parameters(IEnumerable<MemberOutline> definitions) =>
            definitions.SelectMany(member => member.Parameters ?? []);
    }

    /// <summary>A dataclass takes each of its fields as a keyword.</summary>
    private static IEnumerable<string> FieldsGained(
        ILookup<string, MemberOutline> before, ILookup<string, MemberOutline> after) => after
        .Where(group => !before.Contains(group.Key) && group.Any(member => member.Parameters is null))
        .Select(group => group.Key);
}
