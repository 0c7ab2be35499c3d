namespace Floorwalker.Analysis.Binding;

/// <summary>The dotted name of a reference, going by the imports behind it. No module needs to be readable.</summary>
internal static class ImportedNames
{
    /// <summary>Stands for the start of a name that is no reference, as in <c>make_parser().error</c>.</summary>
    private const string Computed = "?";

    /// <summary>No known function has a longer name.</summary>
    private const int MostParts = 4;

    /// <summary><c>pytest.mark.skip</c> for <c>mark.skip</c> after <c>from pytest import mark</c>.</summary>
    /// <param name="resolve">Gives what a global name holds, or the name itself when that is not known.</param>
    public static string? Of(Term reference, Func<Term, Term> resolve) => Of(reference, resolve, MostParts);

    private static string? Of(Term reference, Func<Term, Term> resolve, int partsLeft)
    {
        if (partsLeft == 0)
        {
            return null;
        }

        // A global that holds anything but an import goes by its own name, as `parser` does.
        var held = resolve(reference);
        var named = held is ModuleTerm or MemberTerm ? held : reference;
        return named switch
        {
            ModuleTerm module => module.Name,
            MemberTerm member => $"{Of(member.Receiver, resolve, partsLeft - 1) ?? Computed}.{member.Name}",
            _ => SyntacticNames.Last(named),
        };
    }
}
