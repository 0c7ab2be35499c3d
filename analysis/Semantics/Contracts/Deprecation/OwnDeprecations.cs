using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Tells where a project uses on purpose what is deprecated.</summary>
internal static class OwnDeprecations
{
    public static bool AreMeant(Use use, Contract contract, Module user, CheckedFile file)
    {
        // A package must go on exporting what it has deprecated.
        if (use is MemberUse { Access: Access.Import } import && IsReExport(import.Member.Name, contract, user))
        {
            return true;
        }

        // What warns must be tested for as long as it is shipped, and its own module is what keeps it working.
        if (contract.IsByBehaviour && (contract.Module == user || file.Environments.Project.IsTest(file.Path)))
        {
            return true;
        }

        // What only a type checker imports warns nobody, and what hands an old name on must warn.
        var function = use.FlowContext.Scope.Function?.Name;
        var isHandedOn = function == "__getattr__" || (use is MemberUse read && read.Member.Name == function);
        if (contract.IsByBehaviour && (use.FlowContext.IsDead || isHandedOn))
        {
            return true;
        }

        return IsInDeprecatedCode(use, user);
    }

    /// <summary>Deprecated code may lean on more of it, since it will all go together.</summary>
    public static bool IsInDeprecatedCode(Use use, Module user) =>
        use.FlowContext.Scope.Outwards().Any(scope => IsDeprecated(scope, user));

    /// <summary>
    /// Whether a use stands in a test such as <c>test_deprecated_filters</c>, which is about old ways.
    /// </summary>
    public static bool IsInTestOfOldWays(Use use, CheckedFile file) =>
        file.Environments.Project.IsTest(file.Path)
        && Wrappers.IsNamedForDeprecation(use.FlowContext.Scope.QualifiedName);

    private static bool IsReExport(string name, Contract contract, Module importer) =>
        contract.Module.TopLevel == importer.TopLevel
        && (importer.Files!.IsPackage || ModuleLookup.Publishes(importer, name));

    private static bool IsDeprecated(Scope scope, Module module)
    {
        if (scope.Function is { } function)
        {
            var value = new FunctionValue(function, module.Context);
            return Deprecations.On(Callees.SymbolOf(value)) is not null
                || Contracts.On(function, module).Has(MarkerKind.Deprecated);
        }

        if (scope.Class is { } type)
        {
            var declaration = new Declaration(type.Name, type.Line, new ClassTerm(type));
            return Deprecations.On(new Symbol(declaration, module)) is not null;
        }

        return WarningFinder.ForDeprecations().InImport(module) is not null;
    }
}
