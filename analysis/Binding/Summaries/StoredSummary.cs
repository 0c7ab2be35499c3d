namespace Floorwalker.Analysis.Binding;

internal static class StoredSummary
{
    /// <summary>The terms that are compared by reference, which every stored summary starts out knowing.</summary>
    public static readonly Term[] Constants =
        [Term.Unknown, Term.Unbound, Term.TypeChecking, Term.Namespace, Term.True, Term.False, Term.None];
}
