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
        var modules = UnavoidableImports(file.Bound).Select(context.Evaluate).OfType<Module>();
        return Condition.All(modules.Select(module => CanInstall(module.Source, file.Environments.Project)));
    }

    /// <summary>The imports outside any branch, and those tried ones whose failure ends the file.</summary>
    private static IEnumerable<ModuleTerm> UnavoidableImports(BoundFile file)
    {
        var plain = file.Uses.Of<ModuleUse>()
            .Where(use => use.FlowContext is { Scope.Outer: null, Branch: null })
            .Select(use => use.Module);
        var tried = Term.Leaves(file.Completion, Conjuncts).OfType<ModuleTerm>();
        return plain.Concat(tried);
    }

    private static IEnumerable<Term>? Conjuncts(Term test) =>
        test is OperationTerm { Operator: "and" or OperationTerm.Succeeds } all ? all.Operands : null;

    /// <summary>The Pythons on which the floor of an optional dependency can be installed.</summary>
    private static Condition CanInstall(ModuleSource source, Project project)
    {
        if (source is not { Dependency: { } dependency, Release: { } floor } || !IsOptional(dependency.Key, project))
        {
            return Condition.Always;
        }

        var supported = PythonVersions.Of(floor.RequiresPython);
        if (supported.IsEmpty)
        {
            return Condition.Always;
        }

        var lowest = ReleaseHistory.VersionOf(supported.Lowest);
        return new VersionTest(ModuleSource.PythonKey, version => version >= lowest);
    }

    private static bool IsOptional(string key, Project project)
    {
        var declarations = project.Requirements.Where(declared => declared.Key == key).ToList();
        return declarations.Count > 0
            && !declarations.Exists(declared => declared.Kind is RequirementKind.Published or RequirementKind.Listed);
    }
}
