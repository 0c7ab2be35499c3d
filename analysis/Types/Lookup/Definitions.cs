using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Follows a reference to the term that defines it, for questions that a value's type cannot answer.</summary>
internal static class Definitions
{
    /// <summary>No real chain of aliases is this long, and one that is a cycle must end.</summary>
    private const int StepBudget = 32;

    /// <summary>One step back: from a name to what was assigned to it. Null when the term is no reference.</summary>
    public static TermInContext? Step(TermInContext reference) => reference.Term switch
    {
        GlobalTerm or MemberTerm => AssignedTo(SymbolOf(reference)),
        TypedTerm { Assigned: { } assigned } => reference with { Term = assigned },
        ParameterTerm parameter => Parameters.Supplied(parameter, reference.Context),
        _ => null,
    };

    /// <summary>The term itself, then each step back.</summary>
    public static IEnumerable<TermInContext> Trail(TermInContext reference)
    {
        TermInContext? current = reference;
        for (var steps = 0; current is not null && steps < StepBudget; steps++)
        {
            yield return current.Value;
            current = Step(current.Value);
        }
    }

    /// <summary>The term at the end of the trail.</summary>
    public static TermInContext Follow(TermInContext reference) => Trail(reference).Last();

    /// <summary>The one declaration that a name or an attribute surely means.</summary>
    public static Symbol? SymbolOf(TermInContext reference) => reference.Term switch
    {
        GlobalTerm global => ModuleLookup.Global(reference.Context.Module, global.Name).Symbol,
        MemberTerm member => Members.Find(member, reference.Context).Symbol,
        _ => null,
    };

    /// <summary>What a reference names, past the project's own imports of it.</summary>
    public static Symbol? Imported(TermInContext reference)
    {
        if (SymbolOf(reference) is not { } symbol)
        {
            return null;
        }

        return Origins(symbol).FirstOrDefault(origin => !origin.Module.Source.IsProject, symbol);
    }

    /// <summary>A symbol, then each that it is an import of, down to the one that defines it.</summary>
    public static IEnumerable<Symbol> Origins(Symbol symbol)
    {
        Symbol? current = symbol;
        for (var steps = 0; current is not null && steps < StepBudget; steps++)
        {
            yield return current;
            current = ImportedAs(current);
        }
    }

    private static Symbol? ImportedAs(Symbol symbol)
    {
        if (symbol.Declaration.Value is not MemberTerm { IsImport: true } import)
        {
            return null;
        }

        return SymbolOf(new TermInContext(import, symbol.Context));
    }

    private static TermInContext? AssignedTo(Symbol? symbol)
    {
        if (symbol is null || ReferenceEquals(symbol.Declaration.Value, Term.Unbound))
        {
            return null;
        }

        return new TermInContext(symbol.Declaration.Value, symbol.Context);
    }
}
