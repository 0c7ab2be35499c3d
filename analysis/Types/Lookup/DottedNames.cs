namespace Floorwalker.Analysis.Types;

/// <summary>Seeks what a person has named, such as <c>click.Context.invoke</c> or <c>zip(strict=)</c>.</summary>
internal static class DottedNames
{
    /// <summary>The answer for the whole name, or that of the first part that is not present.</summary>
    public static Lookup Find(string dotted, PythonEnvironment environment)
    {
        var halves = dotted.Split('(', 2);
        var found = FindPath(halves[0].Split('.'), environment);
        if (halves is not [_, var arguments] || !found.IsPresent)
        {
            return found;
        }

        var keyword = arguments.TrimEnd(')', '=');
        return KeywordLookup.Find(found.Value, keyword, site: null);
    }

    private static Lookup FindPath(string[] parts, PythonEnvironment environment)
    {
        var found = FindModuleOrBuiltin(parts[0], environment);
        foreach (var part in parts.Skip(1))
        {
            if (!found.IsPresent)
            {
                break;
            }

            found = Members.Find(found.Value, part);
        }

        return found;
    }

    private static Lookup FindModuleOrBuiltin(string name, PythonEnvironment environment)
    {
        var module = environment.Importer.Import(name);
        var isKnownModule = module.IsPresent || !module.Searched.IsEmpty;
        if (isKnownModule || environment.Importer.Standard("builtins") is not { } builtins)
        {
            return module;
        }

        return ModuleLookup.Find(builtins, name);
    }
}
