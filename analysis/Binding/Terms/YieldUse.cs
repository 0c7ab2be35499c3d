using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>A <c>yield</c>. In a context manager, the handlers around it also guard the <c>with</c> block.</summary>
internal sealed record YieldUse(Span Span, FlowContext FlowContext) : Use(Span, FlowContext);
