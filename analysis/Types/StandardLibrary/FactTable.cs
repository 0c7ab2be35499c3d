using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Floorwalker.Analysis.Binding;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>The names of a module or a class in one Python. Each is read when it is first looked up.</summary>
internal sealed class FactTable(FactBlock block, string module, NuGetVersion python, ClassDeclaration? owner)
    : IReadOnlyDictionary<string, Declaration>
{
    private readonly ConcurrentDictionary<string, Declaration> _declarations = new(concurrencyLevel: 1, capacity: 8);

    public int Count => Blocks.Count;

    public IEnumerable<string> Keys => Blocks.Keys;

    public IEnumerable<Declaration> Values => Keys.Select(name => this[name]);

    // Threads that race here compute equal tables, and only declarations must keep their identity.
    private OrderedDictionary<string, FactBlock> Blocks => field ??= block.Split(python);

    public Declaration this[string key] => _declarations.GetOrAdd(
        key, name => new DeclarationReader(module, python, owner).Read(name, Blocks[name]));

    public bool ContainsKey(string key) => Blocks.ContainsKey(key);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out Declaration value)
    {
        if (_declarations.TryGetValue(key, out value))
        {
            return true;
        }

        value = ContainsKey(key) ? this[key] : null;
        return value is not null;
    }

    public IEnumerator<KeyValuePair<string, Declaration>> GetEnumerator() =>
        Keys.Select(name => KeyValuePair.Create(name, this[name])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
