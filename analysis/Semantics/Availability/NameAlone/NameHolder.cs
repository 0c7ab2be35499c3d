using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A class or a module that an index lists under some name.</summary>
/// <param name="Class">Empty for the module itself.</param>
internal sealed record NameHolder(string Module, string Class)
{
    public static NameHolder Of(ScopeOutline scope) => new(scope.Module, scope.Class);

    /// <summary>Python's classes that have a member of this name, in any version.</summary>
    public static IEnumerable<NameHolder> InPython(string name) => StandardNames.Of(name)
        .Where(fact => fact.Class.Length > 0)
        .Select(fact => new NameHolder(fact.Module, fact.Class))
        .Distinct();

    /// <summary>The module, or an instance of the class. Null when an environment has no such thing.</summary>
    public Value? In(PythonEnvironment environment)
    {
        if (environment.Importer.Import(Module).Module is not { } module)
        {
            return null;
        }

        if (Class.Length == 0)
        {
            return module;
        }

        var found = Class.Split('.').Aggregate((Value)module, (outer, name) => Members.Find(outer, name).Value);
        return (found as ClassValue)?.Instance;
    }
}
