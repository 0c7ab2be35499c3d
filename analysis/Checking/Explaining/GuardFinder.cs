using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Checking;

/// <summary>Finds which guard keeps a use from failing, by trying each test around it alone.</summary>
/// <param name="absent">The look-up that failed at the floor.</param>
internal sealed class GuardFinder(CheckedFile file, ApiUse apiUse, PlacedLookup absent)
{
    private FlowContext Place => apiUse.Use.FlowContext;

    /// <summary>The guard as a clause, and the lines of its tests if they stand in this file.</summary>
    public (string Clause, IReadOnlyList<int> Lines) Find()
    {
        if ((Place.Caught & apiUse.Failure) != 0)
        {
            return ("a handler around it catches the error", []);
        }

        if (!Exposes(Term.True))
        {
            return ("the file is imported only behind a guard, or is a sample among the tests", []);
        }

        var guards = Place.Scope.Outwards()
            .Select(scope => scope.Definition?.Guard)
            .Prepend(Place.Guard)
            .OfType<Term>();
        var decisive = guards.SelectMany(Conjuncts).Where(test => !Exposes(test)).ToList();
        var lines = LinesOf(decisive);
        if (lines.Count > 0)
        {
            var noun = lines.Count == 1 ? "test on line" : "tests on lines";
            return ($"it is behind the {noun} {string.Join(" and ", lines)}", lines);
        }

        if (decisive.Count > 0)
        {
            return ("the code before it does not get this far there", []);
        }

        return ("it is skipped there, or reached only behind a guard, or the project supplies it", []);
    }

    private static IEnumerable<Term> Conjuncts(Term guard) =>
        Term.Leaves(guard, term => term is OperationTerm { Operator: "and" } both ? both.Operands : null);

    private static IEnumerable<Term> Operands(Term test) => Term.Leaves(
        test, term => term is OperationTerm { Operator: "and" or "or" or "not" } logic ? logic.Operands : null);

    /// <summary>For each condition, the nearest test above the use from which it came.</summary>
    private List<int> LinesOf(List<Term> conditions)
    {
        var tests = file.Uses.Of<TestUse>()
            .Where(test => test.Span.Line <= apiUse.Use.Span.EndLine)
            .OrderByDescending(test => test.Span.Line)
            .ToList();
        var lines = new SortedSet<int>();
        foreach (var condition in conditions)
        {
            var operands = Operands(condition).ToHashSet<Term>(ReferenceEqualityComparer.Instance);
            if (tests.Find(test => operands.Overlaps(Operands(test.Test))) is { } source)
            {
                lines.Add(source.Span.Line);
            }
        }

        return [.. lines];
    }

    /// <summary>Whether the use would fail at the floor if it stood at the top of the file, behind one test.</summary>
    private bool Exposes(Term test)
    {
        if (absent is not { Source.Key: { } key, Version: { } version })
        {
            return true;
        }

        var alone = new FlowContext(Place.Scope.Outwards().Last(), test);
        var assumption = new VersionAssumption(key, version, apiUse.Name);
        return file.Guards.Exposes(alone, apiUse.Failure, absent.Environment, assumption);
    }
}
