using System.Collections.Immutable;

namespace Floorwalker.Analysis.Binding;

/// <summary>One <c>class</c> statement. Its terms point back at it, so it is filled in after it is made.</summary>
/// <param name="qualifiedName">With the classes and functions around it, without its module.</param>
internal sealed class ClassDeclaration(string qualifiedName, int line)
{
    public string QualifiedName { get; } = qualifiedName;

    public string Name => QualifiedName[(QualifiedName.LastIndexOf('.') + 1)..];

    public int Line { get; } = line;

    public ImmutableArray<Term> Decorators { get; set; } = [];

    public ImmutableArray<Term> Bases { get; set; } = [];

    public Term? Metaclass { get; set; }

    /// <summary>The <c>T</c> of <c>class Box[T]</c>. Without any, type parameters are read from the bases.</summary>
    public ImmutableArray<string> TypeParameters { get; set; } = [];

    /// <summary>What its body binds or annotates.</summary>
    public IReadOnlyDictionary<string, Declaration> Members { get; set; } =
        ImmutableDictionary<string, Declaration>.Empty;

    /// <summary>What its methods assign on <c>self</c> or <c>cls</c>.</summary>
    public IReadOnlyDictionary<string, Declaration> Attributes { get; set; } =
        ImmutableDictionary<string, Declaration>.Empty;

    /// <summary>The members that it gets in another way, such as <c>setattr(cls, name, value)</c>.</summary>
    public ImmutableArray<DynamicWrite> Writes { get; set; } = [];
}
