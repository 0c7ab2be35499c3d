using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Checking;

/// <summary>The <c>markers</c> table: a library's own decorators, and symbols that are marked from outside.</summary>
internal static class SettingsMarkers
{
    private static readonly string[] SymbolMarkers = ["final", "internal", "protected", "deprecated"];

    public static RuleOptions Read(SettingsValue table)
    {
        table.AllowOnly("decorators", "symbols");
        var decorators = new Dictionary<string, string>();
        foreach (var entry in Named(table["decorators"]))
        {
            decorators[entry.Key] = entry.OneOf([.. SymbolMarkers, "override", "since"])!;
        }

        return new() { MarkerDecorators = decorators, MarkedSymbols = [.. Named(table["symbols"]).Select(Symbol)] };
    }

    private static MarkedSymbol Symbol(SettingsValue entry)
    {
        if (!entry.IsTable)
        {
            return new(entry.Key, entry.OneOf(SymbolMarkers)!, null);
        }

        entry.AllowOnly("marker", "instead");
        var marker = entry["marker"].OneOf(SymbolMarkers)
            ?? throw entry.Error($"'{entry.Key}' needs a 'marker': {string.Join(", ", SymbolMarkers)}");
        return new(entry.Key, marker, entry["instead"].Exists ? entry["instead"].Text : null);
    }

    /// <summary>TOML reads a dotted name without quotes as nested tables, which are joined again here.</summary>
    private static List<SettingsValue> Named(SettingsValue table, string prefix = "")
    {
        var named = new List<SettingsValue>();
        foreach (var part in table.Entries)
        {
            var entry = part with { Key = prefix + part.Key };
            var isMarker = !entry.IsTable || entry["marker"].Exists || entry["instead"].Exists;
            if (!isMarker)
            {
                named.AddRange(Named(entry, entry.Key + "."));
                continue;
            }

            if (!IsDottedName(entry.Key))
            {
                throw entry.Error($"'{Quote.Plain(entry.Key)}' is not a name with its module, such as 'asyncio.Task'");
            }

            named.Add(entry);
        }

        return named;
    }

    private static bool IsDottedName(string name)
    {
        var parts = name.Split('.');
        return parts.Length > 1 && parts.All(IsIdentifier);
    }

    private static bool IsIdentifier(string name) =>
        name.Length > 0 && name.All(character => char.IsLetterOrDigit(character) || character == '_');
}
