using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Follows a reference to the term that defines it, for questions that a value's type cannot answer.</summary>
internal static class Definitions
{
    private const int MostSteps = 32;

    /// <summary>One step back: from a name to what was assigned to it. Null when the term is no reference.</summary>
    public static TermInContext? Step(TermInContext placed) => placed.Term switch
    {
        GlobalTerm or MemberTerm => AssignedTo(SymbolOf(placed)),
        TypedTerm { Assigned: { } assigned } => placed with { Term = assigned },
        ParameterTerm parameter => Parameters.Supplied(parameter, placed.Context),
        _ => null,
    };

    /// <summary>The term itself, then each step back.</summary>
    public static IEnumerable<TermInContext> Trail(TermInContext placed)
    {
        TermInContext? current = placed;
        for (var steps = 0; current is not null && steps < MostSteps; steps++)
        {
            yield return current.Value;
            current = Step(current.Value);
        }
    }

    public static TermInContext Follow(TermInContext placed) => Trail(placed).Last();

    public static Symbol? SymbolOf(TermInContext placed) => placed.Term switch
    {
        GlobalTerm global => ModuleLookup.Global(placed.Context.Module, global.Name).Symbol,
        MemberTerm member => Members.Find(member, placed.Context).Symbol,
        _ => null,
    };

    /// <summary>What a reference names, past the project's own imports of it.</summary>
    public static Symbol? Imported(TermInContext placed) => SymbolOf(placed) is { } symbol
        ? Origins(symbol).FirstOrDefault(origin => !origin.Module.Source.IsProject, symbol)
        : null;

    /// <summary>A symbol, then each that it is an import of, down to the one that defines it.</summary>
    public static IEnumerable<Symbol> Origins(Symbol symbol)
    {
        Symbol? current = symbol;
        for (var steps = 0; current is not null && steps < MostSteps; steps++)
        {
            yield return current;
            current = current.Declaration.Value is MemberTerm { IsImport: true } import
                ? SymbolOf(new TermInContext(import, current.Context))
                : null;
        }
    }

    private static TermInContext? AssignedTo(Symbol? symbol) =>
        symbol is null || ReferenceEquals(symbol.Declaration.Value, Term.Unbound)
            ? null
            : new TermInContext(symbol.Declaration.Value, symbol.Context);
}
