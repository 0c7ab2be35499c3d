namespace Floorwalker.Analysis.Symbols;

/// <summary>The decorators that the settings declare to be markers.</summary>
/// <param name="markers">From a decorator's dotted name, under any module that exports it, to the marker's name.</param>
internal sealed class MarkerAliases(IReadOnlyDictionary<string, string> markers)
{
    public string? Of(Value decorator, World world) => decorator.FullName is not { } name ? null : markers
        .FirstOrDefault(entry => entry.Key == name || DottedNames.Find(entry.Key, world).Value.FullName == name).Value;
}
