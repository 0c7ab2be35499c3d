using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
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
    private static IEnumerable<SettingsValue> Named(SettingsValue table, string prefix = "") => table.Entries
        .Select(entry => entry with { Key = prefix + entry.Key })
        .SelectMany(entry => entry.IsTable && !entry["marker"].Exists && !entry["instead"].Exists
            ? Named(entry, entry.Key + ".")
            : [IsDottedName(entry.Key) ? entry : throw NotAName(entry)]);

    private static bool IsDottedName(string name) => name.Split('.') is { Length: > 1 } parts
        && Array.TrueForAll(parts, part => part.Length > 0 && part.All(c => char.IsLetterOrDigit(c) || c == '_'));

    private static Sources.CannotRunException NotAName(SettingsValue entry) =>
        entry.Error($"'{Quote.Plain(entry.Key)}' is not a name with its module, such as 'asyncio.Task'");
}
