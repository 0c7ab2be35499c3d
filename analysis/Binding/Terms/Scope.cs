namespace Floorwalker.Analysis.Binding;

/// <summary>A module, a class body or a function body.</summary>
/// <param name="definition">Where its <c>def</c> or <c>class</c> stands; null for the module.</param>
internal sealed class Scope(
    FlowContext? definition, ClassDeclaration? type = null, FunctionDeclaration? function = null)
{
    public FlowContext? Definition { get; } = definition;

    public ClassDeclaration? Class { get; } = type;

    public FunctionDeclaration? Function { get; } = function;

    public Scope? Outer => Definition?.Scope;

    public bool IsModule => Definition is null;

    public string? Name => Class?.Name ?? Function?.Name;

    /// <summary>The dotted names of the classes and functions down to this one; empty for the module.</summary>
    public string QualifiedName => Outer is null ? "" : Outer.Qualify(Name!);

    public string Qualify(string name) => IsModule ? name : $"{QualifiedName}.{name}";

    /// <summary>This scope, then each around it.</summary>
    public IEnumerable<Scope> Outwards()
    {
        for (var scope = this; scope is not null; scope = scope.Outer)
        {
            yield return scope;
        }
    }
}
