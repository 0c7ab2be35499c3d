using System.IO.Enumeration;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads the lists and the hook by which a <c>conftest.py</c> keeps pytest from loading some files.</summary>
/// <param name="path">Of the file in question, from the folder of the <c>conftest.py</c>.</param>
internal sealed class IgnoreLists(string path, ConditionReader reader)
{
    private const int MostSteps = 2_000;

    private readonly StepBudget _budget = new(MostSteps);

    /// <summary>What must be true for one <c>conftest.py</c> to let a file be collected.</summary>
    public static Condition Collects(CheckedFile file, string conftest, ConditionReader reader)
    {
        if (conftest == file.Path
            || !file.Environments.Source.Files!.HasFile(conftest)
            || file.Environments.Floor.Importer.AtPath(conftest) is not { Summary.Names: var names } module)
        {
            return Condition.Always;
        }

        var relativePath = file.Path[TreePath.Parent(conftest).Length..].TrimStart('/');
        var lists = new IgnoreLists(relativePath, reader);
        var declared = TestConventions.IgnoreLists.Where(names.ContainsKey).Select(name => names[name].Value);
        var isUnlisted = lists.AllLack(declared, module.Context);

        // The package's own modules are listed to spare them a doctest run, and users import them all the same.
        if (!file.Environments.Project.IsTest(file.Path))
        {
            return isUnlisted.UnlessConstant();
        }

        if (names.GetValueOrDefault(TestConventions.IgnoreHook) is not { } hook)
        {
            return isUnlisted;
        }

        return Condition.All(isUnlisted, reader.TrustMentions(new TermInContext(hook.Value, module.Context)));
    }

    /// <summary>What must be true for a list, or one entry of it, not to name the file.</summary>
    private Condition Lacks(Term list, EvaluationContext context)
    {
        if (!_budget.TrySpend())
        {
            return Condition.Always;
        }

        return list switch
        {
            LiteralTerm entry => Condition.Of(!Covers(entry.Value)),

            // A loop that appends is taken to run.
            ChoiceTerm { Test: AtomTerm { Atom: Atom.Unknown } } loop => AllLack([loop.Then, loop.Else], context),
            ChoiceTerm choice => reader.ReadChoice(choice, context, branch => Lacks(branch, context)),
            CollectionTerm several => AllLack(several.Items, context),

            // HERE / "test_new.py" and os.path.join(HERE, "test_new.py") go by their last part.
            OperationTerm { Operator: "/", Operands: [_, var last] } => Lacks(last, context),
            CallTerm { Arguments: [.., var last] } => Lacks(last.Value, context),
            OperationTerm operation => AllLack(operation.Operands, context),
            ProtocolTerm each => Lacks(each.Operand, context),
            _ => DefinitionLacks(new TermInContext(list, context)),
        };
    }

    private Condition DefinitionLacks(TermInContext reference)
    {
        if (Definitions.Step(reference) is not { Context.Module.Source.IsProject: true } defined)
        {
            return Condition.Always;
        }

        return Lacks(defined.Term, defined.Context);
    }

    private Condition AllLack(IEnumerable<Term> lists, EvaluationContext context) =>
        Condition.All(lists.Select(list => Lacks(list, context)));

    /// <summary>An entry may be only the last part of a path that is joined together, and may be a folder.</summary>
    private bool Covers(string entry)
    {
        var pattern = entry.Trim('/');
        return pattern.Length > 0
            && FileSystemName.MatchesSimpleExpression($"*/{pattern}/*", $"/{path}/", ignoreCase: false);
    }
}
