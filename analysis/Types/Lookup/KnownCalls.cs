using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds a callee among the <see cref="KnownFunctions"/>, under whatever alias the project gave it.</summary>
internal static class KnownCalls
{
    /// <summary>Whether a function, or the function that a call calls, has a role.</summary>
    public static bool Has(Term callOrCallee, EvaluationContext context, FunctionRole role)
    {
        var callee = Term.Uncalled(callOrCallee);
        if (SyntacticNames.HasRole(callOrCallee, role))
        {
            return true;
        }

        // Only names are followed. Following attributes would work out the type of every receiver.
        return callee is GlobalTerm or MemberTerm { IsImport: true } or MemberTerm { Receiver: GlobalTerm }
            && KnownFunctions.Has(ResolvedName(new TermInContext(callee, context)), role);
    }

    /// <summary>The name under which a callee enters the project, past the project's own re-exports.</summary>
    private static string? ResolvedName(TermInContext callee)
    {
        var source = callee.Context.Module.Source;
        var entry = Definitions.Trail(callee)
            .TakeWhile(step => step.Context.Module.Source == source && step.Term is GlobalTerm or MemberTerm)
            .Last();
        return ImportedNames.Of(entry.Term, term => HeldBy(term, entry.Context.Module));
    }

    private static Term HeldBy(Term term, Module module)
    {
        var declaration = term is GlobalTerm global ? module.Summary?.Names.GetValueOrDefault(global.Name) : null;
        return declaration?.Value ?? term;
    }
}
