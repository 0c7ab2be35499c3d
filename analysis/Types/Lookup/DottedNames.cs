namespace Floorwalker.Analysis.Types;

/// <summary>Seeks what a person has named, such as <c>click.Context.invoke</c> or <c>zip(strict=)</c>.</summary>
internal static class DottedNames
{
    /// <summary>The answer for the whole name, or that of the first part that is not present.</summary>
    public static Lookup Find(string dotted, PythonEnvironment environment)
    {
        var halves = dotted.Split('(', 2);
        var parts = halves[0].Split('.');
        var keyword = halves.Length > 1 ? halves[1].TrimEnd(')', '=') : null;
        var found = environment.Importer.Import(parts[0]);
        if (!found.IsPresent && found.Searched.IsEmpty && environment.Importer.Standard("builtins") is { } builtins)
        {
            found = ModuleLookup.Find(builtins, parts[0]);
        }

        foreach (var part in parts.Skip(1))
        {
            found = found.IsPresent ? Members.Find(found.Value, part) : found;
        }

        return keyword is not null && found.IsPresent ? KeywordLookup.Find(found.Value, keyword, null) : found;
    }
}
