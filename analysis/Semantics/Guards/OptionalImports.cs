using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// A file that cannot load without an optional dependency runs only on the Pythons that can install it. A dependency
/// that every installation gets excuses nothing, since then it is the project's own floor that is wrong.
/// </summary>
internal static class OptionalImports
{
    public static Condition Of(CheckedFile file)
    {
        var context = file.In(file.Environments.Floor);
        return Condition.All(Unavoidable(file.Bound).Select(import => context.Evaluate(import) as Module)
            .Select(module => module?.Source is { Dependency: { } dependency, Release: { } floor }
                && IsOptional(dependency.Key, file.Environments.Project)
                    ? AtLeast(PythonVersions.Of(floor.RequiresPython))
                    : Condition.Always));
    }

    /// <summary>The imports outside any branch, and those tried ones whose failure ends the file.</summary>
    private static IEnumerable<ModuleTerm> Unavoidable(BoundFile file) => file.Uses.OfType<ModuleUse>()
        .Where(use => use.FlowContext is { Scope.Outer: null, Arm: null })
        .Select(use => use.Module)
        .Concat(Term.Leaves(file.Completion, Conjuncts).OfType<ModuleTerm>());

    private static IEnumerable<Term>? Conjuncts(Term test) =>
        test is OperationTerm { Operator: "and" or OperationTerm.Succeeds } all ? all.Operands : null;

    private static bool IsOptional(string key, Project project) =>
        project.Requirements.Where(declared => declared.Key == key).ToList() is [_, ..] declarations
        && !declarations.Exists(declared => declared.Kind is RequirementKind.Published or RequirementKind.Listed);

    private static Condition AtLeast(PythonVersions supported) => supported.IsEmpty
        ? Condition.Always
        : new VersionTest(ModuleSource.PythonKey, version => version >= ReleaseHistory.VersionOf(supported.Lowest));
}
