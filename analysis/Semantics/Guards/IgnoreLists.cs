using System.IO.Enumeration;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads the lists and the hook by which a <c>conftest.py</c> keeps pytest from loading some files.</summary>
/// <param name="path">Of the file in question, from the folder of the <c>conftest.py</c>.</param>
internal sealed class IgnoreLists(string path, ConditionReader reader)
{
    private const int MostSteps = 2_000;

    private int _steps;

    /// <summary>What must be so for the file to be collected.</summary>
    public static Condition Spare(CheckedFile file, string conftest, ConditionReader reader)
    {
        if (conftest == file.Path || !file.Environments.Source.Files!.HasFile(conftest)
            || file.Environments.Floor.Importer.AtPath(conftest) is not { Summary.Names: var names } module)
        {
            return Condition.Always;
        }

        var lists = new IgnoreLists(file.Path[TreePath.Parent(conftest).Length..].TrimStart('/'), reader);
        var unlisted = Condition.All(((string[])["collect_ignore", "collect_ignore_glob"])
            .Select(name => lists.Lacks(new TermInContext(names.GetValueOrDefault(name)?.Value ?? Term.None, module.Context))));

        // The package's own modules are listed to spare them a doctest run, and users import them all the same.
        return !file.Environments.Project.IsTest(file.Path) ? unlisted == Condition.Never ? Condition.Always : unlisted
            : names.GetValueOrDefault("pytest_ignore_collect") is { } hook
                ? Condition.All(unlisted, reader.Unworkable(new TermInContext(hook.Value, module.Context)))
            : unlisted;
    }

    private Condition Lacks(TermInContext list) => ++_steps > MostSteps ? Condition.Always : list.Term switch
    {
        LiteralTerm entry => Condition.Of(!Covers(entry.Value)),
        ChoiceTerm { Test: AtomTerm { Atom: Atom.Unknown } } round => InAll(list, [round.Then, round.Else]),
        ChoiceTerm choice => Condition.Any(
            Condition.All(reader.Read(list with { Term = choice.Test }), Lacks(list with { Term = choice.Then })),
            Condition.All(
                reader.Read(list with { Term = choice.Test }, holds: false), Lacks(list with { Term = choice.Else }))),
        CollectionTerm several => InAll(list, several.Items),
        OperationTerm { Operator: "/", Operands: [_, var last] } => InAll(list, [last]),
        OperationTerm operation => InAll(list, operation.Operands),
        ProtocolTerm each => InAll(list, [each.Operand]),
        CallTerm { Arguments: [.., var last] } => InAll(list, [last.Value]),
        _ => Definitions.Step(list) is { Context.Module.Source.IsProject: true } set ? Lacks(set) : Condition.Always,
    };

    private Condition InAll(TermInContext list, IEnumerable<Term> parts) =>
        Condition.All(parts.Select(part => Lacks(list with { Term = part })));

    // An entry may be only the last part of a path that is joined together, and may be a folder.
    private bool Covers(string entry) => entry.Trim('/') is { Length: > 0 } pattern
        && FileSystemName.MatchesSimpleExpression($"*/{pattern}/*", $"/{path}/", ignoreCase: false);
}
