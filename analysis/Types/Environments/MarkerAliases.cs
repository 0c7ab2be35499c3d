using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Types;

/// <summary>The decorators that the settings declare to be markers, and the symbols that they mark.</summary>
/// <param name="decorators">From a dotted name, under any module that exports it, to the marker's name.</param>
internal sealed class MarkerAliases(IReadOnlyDictionary<string, string> decorators, IReadOnlyList<MarkedSymbol> symbols)
{
    private readonly Dictionary<PythonEnvironment, ILookup<object, MarkedSymbol>> _marked = [];

    public bool MarksSymbols => symbols.Count > 0;

    public string? Of(Value decorator, PythonEnvironment environment)
    {
        if (decorator.FullName is not { } name)
        {
            return null;
        }

        return decorators.FirstOrDefault(entry => Means(entry.Key)).Value;

        bool Means(string alias) => alias == name || DottedNames.Find(alias, environment).Value.FullName == name;
    }

    public IEnumerable<MarkedSymbol> On(ClassValue type) => On(type, type.Module.Environment);

    public IEnumerable<MarkedSymbol> On(Symbol symbol) => On(symbol.Declaration, symbol.Module.Environment);

    private IEnumerable<MarkedSymbol> On(object target, PythonEnvironment environment)
    {
        if (!MarksSymbols)
        {
            return [];
        }

        if (!_marked.TryGetValue(environment, out var marked))
        {
            marked = symbols.ToLookup(
                symbol => Target(DottedNames.Find(symbol.Symbol, environment)), ReferenceEqualityComparer.Instance);
            _marked[environment] = marked;
        }

        return marked[target];
    }

    /// <summary>A class is marked itself, and anything else by the declaration that defines it.</summary>
    private static object Target(Lookup found)
    {
        if (found.Value is ClassValue type)
        {
            return type;
        }

        return found.Symbol is { } symbol ? Definitions.Origins(symbol).Last().Declaration : found;
    }
}
