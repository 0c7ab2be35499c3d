namespace Floorwalker.Analysis.Binding;

/// <summary>A name that a module or a class binds.</summary>
/// <param name="Line">Of its annotation, else of its first binding; 0 when there is no source.</param>
/// <param name="Value">What it holds in the end; <see cref="Term.Unbound"/> when it is only annotated.</param>
internal sealed record Declaration(string Name, int Line, Term Value, Term? Annotation = null)
{
    /// <summary>Its line ends in <c># type: noimport Final</c>.</summary>
    public bool IsFinalByComment { get; init; }

    /// <summary>An import statement binds it first, so it is a re-export and not a copy.</summary>
    public bool IsImport { get; init; }
}
