using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

internal enum ReferenceKind
{
    /// <summary>It surely means the definition.</summary>
    Certain,

    /// <summary>It may mean something else of the same name, so its guard proves nothing.</summary>
    Namesake,

    /// <summary>An import in one branch, which runs nothing, but shows for which releases the name is meant.</summary>
    ConditionalImport,
}

/// <summary>A place that names a function, a class or a module of the project.</summary>
internal sealed record Reference(Place Place, ReferenceKind Kind = ReferenceKind.Certain)
{
    /// <summary>It calls what it names, so a handler around it sees the errors.</summary>
    public bool IsCall { get; init; }

    /// <summary>The class that names it as a base.</summary>
    public Scope? Subclass { get; init; }

    /// <summary>Whether a use happens when the code runs, unlike one in an annotation or for a type checker.</summary>
    public static bool Runs(Use use, CheckedFile file)
    {
        var flow = use.FlowContext;
        return flow.Evaluation == Evaluation.Code && (!flow.IsDead || file.Guards.ReachOf(flow) is not null);
    }
}
