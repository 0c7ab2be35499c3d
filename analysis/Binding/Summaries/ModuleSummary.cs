using System.Collections.Immutable;

namespace Floorwalker.Analysis.Binding;

/// <summary>What one file declares. It depends on the file's bytes alone, so it can be kept by content.</summary>
/// <param name="Names">With <c>__all__</c> and <c>__getattr__</c>, where the module has them.</param>
internal sealed record ModuleSummary(IReadOnlyDictionary<string, Declaration> Names, bool IsStub)
{
    public ImmutableArray<ModuleTerm> StarImports { get; init; } = [];

    /// <summary>The top-level packages that its functions and classes import from.</summary>
    public IReadOnlyList<string> LateImports { get; init; } = [];

    /// <summary>The computed names and submodules that it may bind on a path that can run.</summary>
    public ImmutableArray<DynamicWrite> Writes { get; init; } = [];

    /// <summary>The attribute names that it assigns on things other than <c>self</c> and <c>cls</c>.</summary>
    public IReadOnlySet<string> Patches { get; init; } = ImmutableHashSet<string>.Empty;

    /// <summary>What it raises as it is imported, and its calls that may warn.</summary>
    public ImmutableArray<Effect> Effects { get; init; } = [];

    /// <summary>What holds when an import of it gets to its end.</summary>
    public Term Completion { get; init; } = Term.True;
}
