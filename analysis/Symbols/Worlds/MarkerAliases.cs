namespace Floorwalker.Analysis.Symbols;

/// <summary>A symbol that the settings mark, though its source does not.</summary>
/// <param name="Marker"><c>final</c>, <c>internal</c>, <c>protected</c> or <c>deprecated</c>.</param>
/// <param name="Instead">What to use in its place.</param>
public sealed record MarkedSymbol(string Symbol, string Marker, string? Instead);

/// <summary>The decorators that the settings declare to be markers, and the symbols that they mark.</summary>
/// <param name="decorators">From a dotted name, under any module that exports it, to the marker's name.</param>
internal sealed class MarkerAliases(IReadOnlyDictionary<string, string> decorators, IReadOnlyList<MarkedSymbol> symbols)
{
    private readonly Dictionary<World, ILookup<object, MarkedSymbol>> _marked = [];

    public bool MarksSymbols => symbols.Count > 0;

    public string? Of(Value decorator, World world) => decorator.FullName is not { } name ? null : decorators
        .FirstOrDefault(entry => entry.Key == name || DottedNames.Find(entry.Key, world).Value.FullName == name).Value;

    public IEnumerable<MarkedSymbol> On(ClassValue type) => On(type, type.Module.World);

    public IEnumerable<MarkedSymbol> On(Symbol symbol) => On(symbol.Declaration, symbol.Module.World);

    private IEnumerable<MarkedSymbol> On(object target, World world)
    {
        if (!MarksSymbols)
        {
            return [];
        }

        if (!_marked.TryGetValue(world, out var marked))
        {
            _marked[world] = marked = symbols.ToLookup(
                symbol => Target(DottedNames.Find(symbol.Symbol, world)), ReferenceEqualityComparer.Instance);
        }

        return marked[target];
    }

    /// <summary>A class is marked itself, and anything else by the declaration that defines it.</summary>
    private static object Target(Lookup found) => found.Value as ClassValue
        ?? (found.Symbol is { } symbol ? Definitions.Origins(symbol).Last().Declaration : (object)found);
}
