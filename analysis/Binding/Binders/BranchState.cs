namespace Floorwalker.Analysis.Binding;

/// <summary>One branch of a statement, as it stands at its end.</summary>
/// <param name="Test">What chooses it, given that no earlier one was chosen.</param>
internal sealed record BranchState(Term Test, Flow Flow, Term Guard, bool HasExited);
