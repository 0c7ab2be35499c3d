using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Settles a choice between two definitions of a name as a type checker does.</summary>
internal static class StaticBranches
{
    /// <summary>Whether the first of the two counts; null when either may.</summary>
    public static bool? IsTaken(ChoiceTerm choice, Module module)
    {
        if (choice.Test is AtomTerm { Atom: Atom.TypeChecking })
        {
            return true;
        }

        if (choice.Test is OperationTerm { Operator: "not", Operands: [AtomTerm { Atom: Atom.TypeChecking }] })
        {
            return false;
        }

        var condition = VersionComparisons.Read(new TermInContext(choice.Test, module.Context), holds: true);
        if (condition is VersionTest test && test.Compared.Contains(ModuleSource.PythonKey))
        {
            var python = ReleaseHistory.VersionOf(module.Environment.Key.Python);
            return test.MayHold(new VersionAssumption(ModuleSource.PythonKey, python));
        }

        // Where only one branch binds the name, a use of it means that one.
        if (ReferenceEquals(choice.Else, Term.Unbound))
        {
            return true;
        }

        return ReferenceEquals(choice.Then, Term.Unbound) ? false : null;
    }
}
