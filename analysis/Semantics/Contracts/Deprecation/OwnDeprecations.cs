using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Tells where a project uses on purpose what it has deprecated itself.</summary>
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

        // What only a type checker imports warns nobody, and a `__getattr__` that hands an old name on must warn.
        var isHandedOn = use.FlowContext.Scope.Function?.Name == "__getattr__";
        if (contract.IsByBehaviour && (use.FlowContext.IsDead || isHandedOn))
        {
            return true;
        }

        // Deprecated code may lean on more of it, since it will all go together.
        return use.FlowContext.Scope.Outwards().Any(scope => IsDeprecated(scope, user));
    }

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
