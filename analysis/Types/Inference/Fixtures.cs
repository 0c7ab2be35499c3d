using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>The project's own pytest fixtures, sought where pytest seeks them: class, module, each conftest.</summary>
internal static class Fixtures
{
    /// <summary>Whether pytest fills a function's parameter with the fixture of that name.</summary>
    public static bool Fill(FunctionDeclaration function, string name)
    {
        if (!TestConventions.IsTestName(function.Name) && Mark(function) is null)
        {
            return false;
        }

        var marks = function.Decorators.Concat(function.Owner?.Decorators ?? []).OfType<CallTerm>();
        return !marks.Any(mark => MayParametrize(mark, name));
    }

    /// <summary>What the project binds to a fixture's name; null when it leaves the name to pytest.</summary>
    public static Value? Find(string name, FunctionDeclaration user, Module module)
    {
        foreach (var (names, context) in Homes(user, module))
        {
            if (names is null)
            {
                return Value.Unknown;
            }

            if (names.GetValueOrDefault(name) is { } bound)
            {
                return context.Evaluate(bound.Value);
            }
        }

        return null;
    }

    /// <summary>What a fixture hands over. It is read without a call, so that its own fixtures are filled.</summary>
    public static Value Result(Value fixture)
    {
        if (fixture is not FunctionValue { Declaration: { Decorators.Length: 1 } function, Context: var context }
            || Mark(function) is null || Option(function, "name") is not null || function.Body.Exits.IsEmpty)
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
        var named = user.Parameters
            .Where(parameter => Fill(user, parameter.Name))
            .Select(parameter => Find(parameter.Name, user, module))
            .OfType<FunctionValue>()
            .Where(fixture => Mark(fixture.Declaration) is not null);
        return TestConventions.IsTestName(user.Name) ? named.Concat(Automatic(user, module)) : named;
    }

    private static IEnumerable<FunctionValue> Automatic(FunctionDeclaration test, Module module) =>
        from home in Homes(test, module)
        from declaration in home.Names?.Values ?? []
        let function = (declaration.Value as FunctionTerm)?.Function
        where function is not null && Option(function, TestConventions.AutouseKeyword) is not null
        select new FunctionValue(function, home.Context);

    /// <summary>Whether a mark is a <c>parametrize</c> that lists a name, or whose names cannot be read.</summary>
    private static bool MayParametrize(CallTerm mark, string name)
    {
        if (!SyntacticNames.HasRole(mark, FunctionRole.Parametrizes))
        {
            return false;
        }

        var names = SyntacticNames.Text(mark.Argument(0));
        return names is null || names.Split(',', StringSplitOptions.TrimEntries).Contains(name);
    }

    private static Term? Mark(FunctionDeclaration function) =>
        function.Decorators.FirstOrDefault(mark => SyntacticNames.HasRole(mark, FunctionRole.DeclaresFixture));

    private static Term? Option(FunctionDeclaration function, string keyword) =>
        (Mark(function) as CallTerm)?.KeywordArgument(keyword);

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
            var path = TreePath.Join(folder, TestConventions.ConftestFile);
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
