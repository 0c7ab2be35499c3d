using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>The project's own pytest fixtures, sought where pytest seeks them: class, module, each conftest.</summary>
internal static class Fixtures
{
    /// <summary>Whether pytest fills a function's parameter with the fixture of that name.</summary>
    public static bool Fill(FunctionDeclaration function, string name) =>
        (function.Name.StartsWith("test", StringComparison.Ordinal) || Mark(function) is not null)
        && !function.Decorators.Concat(function.Owner?.Decorators ?? []).OfType<CallTerm>().Any(
            mark => SyntacticNames.Last(mark.Callee) == "parametrize"
                && SyntacticNames.Text(mark.Argument(0))?.Split(',', StringSplitOptions.TrimEntries).Contains(name) != false);

    /// <summary>What the project binds to a fixture's name; null when it leaves the name to pytest.</summary>
    public static Value? Find(string name, FunctionDeclaration user, Module module) => Homes(user, module)
        .Select(home => home.Names is null ? Value.Unknown
            : home.Names.GetValueOrDefault(name) is { } bound ? home.Context.Evaluate(bound.Value)
            : null)
        .FirstOrDefault(value => value is not null);

    /// <summary>What a fixture hands over. It is read without a call, so that its own fixtures are filled.</summary>
    public static Value Result(Value fixture)
    {
        if (fixture is not FunctionValue { Declaration: { Decorators.Length: 1 } function, Context: var context }
            || Mark(function) is null || Option(function, "name") is not null || function.Body.Outcomes.IsEmpty)
        {
            return Value.Unknown;
        }

        if (function.Body.IsGenerator)
        {
            return FunctionResults.Yielded(function, context);
        }

        return function.Returns is { } annotation
            ? Annotations.Of(annotation, context)
            : FunctionResults.FromBody(function, context);
    }

    /// <summary>The fixtures that run before a test or another fixture: those it names, and automatic ones.</summary>
    public static IEnumerable<FunctionValue> Before(FunctionDeclaration user, Module module)
    {
        var named = user.Parameters.Select(parameter => parameter.Name).Where(name => Fill(user, name))
            .Select(name => Find(name, user, module)).OfType<FunctionValue>();
        var automatic = !user.Name.StartsWith("test", StringComparison.Ordinal) ? [] :
            from home in Homes(user, module)
            from declaration in home.Names?.Values ?? []
            where declaration.Value is FunctionTerm one && Option(one.Function, "autouse") is not null
            select new FunctionValue(((FunctionTerm)declaration.Value).Function, home.Context);
        return named.Concat(automatic).Where(fixture => Mark(fixture.Declaration) is not null);
    }

    private static Term? Mark(FunctionDeclaration function) => function.Decorators.FirstOrDefault(
        decorator => SyntacticNames.Last((decorator as CallTerm)?.Callee ?? decorator) is "fixture" or "yield_fixture");

    private static Term? Option(FunctionDeclaration function, string keyword) =>
        (Mark(function) as CallTerm)?.Argument(-1, keyword);

    private static IEnumerable<(IReadOnlyDictionary<string, Declaration>? Names, EvaluationContext Context)> Homes(
        FunctionDeclaration user, Module module)
    {
        foreach (var type in user.Owner is { } owner ? module.ClassOf(owner).Lineage : [])
        {
            if (type.Module.Source.IsProject)
            {
                yield return (type.Declaration.Members, type.Module.Context);
            }
        }

        yield return (module.Summary?.Names, module.Context);
        for (var folder = module.Files!.Folder; ; folder = TreePath.Parent(folder))
        {
            var path = TreePath.Join(folder, "conftest.py");
            if (module.Source.Files!.HasFile(path))
            {
                var shared = module.Environment.Importer.AtPath(path);
                yield return (shared.Summary?.Names, shared.Context);
            }

            if (folder.Length == 0)
            {
                yield break;
            }
        }
    }
}
