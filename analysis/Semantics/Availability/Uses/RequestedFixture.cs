using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A fixture that pytest or one of its plugins must supply: <c>def test_save(tmp_path)</c>.</summary>
/// <param name="suppliers">pytest and the plugins that the project declares, with pytest first.</param>
internal sealed class RequestedFixture(FunctionUse use, string name, List<Dependency> suppliers)
    : ApiUse(use, name, Failures.None)
{
    /// <summary>Before pytest 3.0, its own fixtures were functions with this before their name.</summary>
    private const string OldPrefix = "pytest_funcarg__";

    public override bool IsCounted => false;

    /// <summary>The fixtures that a test or a fixture asks for, and the project does not define for it.</summary>
    public static IEnumerable<ApiUse> UsesOf(FunctionUse use, CheckedFile file)
    {
        var function = use.Function;
        var names = function.Parameters
            .Skip(function.Owner is null ? 0 : 1)
            .Where(SignatureBinding.IsRequired)
            .Select(parameter => parameter.Name)
            .Where(name => Fixtures.Fill(function, name))
            .ToList();
        if (names.Count == 0 || !IsRunByPytest(use, file) || Suppliers(file) is not [_, ..] suppliers)
        {
            return [];
        }

        var module = file.In(file.Environments.Floor).Module;
        return names
            .Where(name => Fixtures.Find(name, function, module) is null)
            .Select(name => new RequestedFixture(use, name, suppliers));
    }

    public override Lookup Find(EvaluationContext context)
    {
        var environment = context.Environment;
        var answers = new List<Lookup>();
        foreach (var supplier in suppliers.TakeWhile(_ => answers.TrueForAll(answer => answer.IsAbsent)))
        {
            answers.Add(In(environment.SourceOf(supplier), environment));
        }

        return Lookup.Any(answers);
    }

    /// <summary>The project may define it in a plugin of its own, or parametrize a test from afar.</summary>
    public override Lookup Confirm(Lookup absent, Lookup present, EvaluationContext context) =>
        ProjectNames.MayDefineFixture(Name, context.Environment.Environments.References)
            ? Lookup.UnknownBecause(UnknownReason.SuppliedByProject)
            : absent;

    public override string Describe(EvaluationContext context, Lookup present) => $"fixture {Name}";

    /// <summary>Decorators such as <c>@mock.patch</c> and <c>@given</c> fill parameters themselves.</summary>
    private static bool IsRunByPytest(FunctionUse use, CheckedFile file)
    {
        var function = use.Function;
        var isNested = use.FlowContext.Scope.Outwards().Any(scope => scope.Function is not null);
        var isTestCode = file.Environments.Project.IsTest(file.Path)
            || file.Bound.Summary.Names.Values.Any(name => IsFromPytest(name.Value));
        var decorators = function.Decorators.Concat(function.Owner?.Decorators ?? []);
        return !isNested && isTestCode && decorators.All(decorator => IsMark(decorator, file));
    }

    private static bool IsFromPytest(Term imported) =>
        (imported is MemberTerm member ? member.Receiver : imported) is ModuleTerm { Name: "pytest" };

    private static bool IsMark(Term decorator, CheckedFile file) =>
        Term.Uncalled(decorator) is MemberTerm { Receiver: MemberTerm { Name: "mark" } }
        || KnownCalls.Has(decorator, file.In(file.Environments.Floor), FunctionRole.DeclaresFixture);

    /// <summary>None when the project gives none of them a lower bound, since it then promises nothing.</summary>
    private static List<Dependency> Suppliers(CheckedFile file)
    {
        var bounded = file.Environments.Project.Requirements
            .Where(declared => declared.Requirement.Specifier.LowerBound is not null);
        if (!bounded.Any(declared => IsSupplier(declared.Key)))
        {
            return [];
        }

        var declared = file.Environments.Dependencies.Declared.Where(dependency => IsSupplier(dependency.Key));
        return [.. declared.OrderBy(dependency => dependency.Key != "pytest")];
    }

    private static bool IsSupplier(string key) => key.Split('-')[0] == "pytest";

    private Lookup In(ModuleSource? source, PythonEnvironment environment)
    {
        if (source?.Release!.Outline.Whole is not { } outline)
        {
            return Lookup.UnknownBecause(UnknownReason.UnreadableModule);
        }

        var definitions = outline.Entries[Name].Where(entry => entry.Member.Parameters is not null);
        if (outline.MayHave(OldPrefix + Name) || definitions.Any(entry => IsFixture(entry.Scope, environment)))
        {
            return Lookup.Present;
        }

        return outline.MayHave(Name) ? Lookup.UnknownBecause(UnknownReason.WrittenAtRunTime) : Lookup.Missing(source);
    }

    private bool IsFixture(ScopeOutline scope, PythonEnvironment environment)
    {
        var holder = new NameHolder(scope.Module, scope.Class).In(environment);
        return holder is not null
            && Members.Find(holder, Name).Symbol is { Declaration.Value: FunctionTerm found } symbol
            && found.Function.Decorators.Any(one => KnownCalls.Has(one, symbol.Context, FunctionRole.DeclaresFixture));
    }
}
