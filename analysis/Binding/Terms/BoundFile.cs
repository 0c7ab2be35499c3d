using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>A file that is to be checked: what it declares, and what it does.</summary>
internal sealed record BoundFile(SyntaxTree Syntax, ModuleSummary Summary, UseList Uses)
{
    /// <summary>What holds when an import of it gets to its end.</summary>
    public Term Completion => Summary.Completion;
}
