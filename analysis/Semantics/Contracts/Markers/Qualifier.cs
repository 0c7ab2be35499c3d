using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One form around an annotation's type, as each of the two in <c>ClassVar[Final[int]]</c> is.</summary>
/// <param name="Form"><c>Final</c>, <c>Protected</c>, <c>Annotated</c> or <c>ClassVar</c>.</param>
/// <param name="Arguments">What stands in its brackets; empty when it is bare.</param>
internal sealed record Qualifier(string Form, ImmutableArray<Term> Arguments);
