using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

internal enum FinalFaultKind { Rebound, AlreadyBound, NeverAssigned }

/// <summary>A binding that keeps a final name from having exactly one value.</summary>
/// <param name="Contract">What makes the name final.</param>
internal sealed record FinalFault(FinalFaultKind Kind, NameBinding Binding, Contract Contract);
