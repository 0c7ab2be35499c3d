using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a use of what its author has marked <c>@deprecated</c>, with the author's own message.</summary>
internal sealed class Deprecated(CheckedFile file)
{
    public static readonly Rule Rule = new("deprecated", Severity.Warning, "A use of something marked `@deprecated`");

    private readonly ExpectedWarnings _expectedWarnings = new(file);
    private readonly HashSet<Contract> _reportedImports = [];

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var rule = new Deprecated(context.File);
        var named = context.References.Check(rule.CheckName);
        var implied = context.File.Uses.Select(rule.CheckOperation).OfType<Finding>();
        return named.Concat(implied);
    }

    private Finding? CheckName(SymbolReference reference)
    {
        // Assigning to a property runs its setter, and not the getter that is marked.
        if (reference.Access is Access.Write or Access.Delete)
        {
            return null;
        }

        if (reference.OwnContract(MarkerKind.Deprecated) is not { } contract)
        {
            return null;
        }

        // The import is the one cause.
        if (reference.Use is NameUse && _reportedImports.Contains(contract))
        {
            return null;
        }

        // A package must go on exporting what it has deprecated.
        if (IsReExport(reference, contract))
        {
            return null;
        }

        return Report(reference.Use, new SymbolContract(reference.Symbol, contract));
    }

    private Finding? CheckOperation(Use use)
    {
        if (file.Newest(use.FlowContext) is not { } context)
        {
            return null;
        }

        return ImplicitDeprecations.Of(use, context) is { } deprecation ? Report(use, deprecation) : null;
    }

    private Finding? Report(Use use, SymbolContract deprecation)
    {
        // A test of the warning has to cause it.
        if (_expectedWarnings.Cover(use))
        {
            return null;
        }

        // A project's deprecated code may lean on more of it, since it will all go together.
        var contract = deprecation.Contract;
        if (contract.Module.Source.IsProject && IsInDeprecatedCode(use))
        {
            return null;
        }

        // A fallback for older releases has nothing else to use.
        if (!Fallbacks.RunsUnder(contract.Module, use.FlowContext, file))
        {
            return null;
        }

        if (use is MemberUse { Access: Access.Import })
        {
            _reportedImports.Add(contract);
        }

        var advice = contract.Text is { Length: > 0 } message
            ? $"Its author says: \"{Quote.Plain(message)}\""
            : "Replace it before it is removed.";
        return Rule.Violation(use, deprecation, new ViolationText("deprecated", Consequence: null, advice));
    }

    private static bool IsReExport(SymbolReference reference, Contract contract)
    {
        var importer = reference.Context.Module;
        var isOwn = contract.Module.Source.IsProject && contract.Module.TopLevel == importer.TopLevel;
        if (reference.Access != Access.Import || !isOwn)
        {
            return false;
        }

        return importer.Files!.IsPackage || ModuleLookup.Publishes(importer, reference.Symbol.Name);
    }

    private bool IsInDeprecatedCode(Use use)
    {
        var context = file.In(file.Environments.Newest);
        return use.FlowContext.Scope.Outwards()
            .Select(scope => scope.Class?.Decorators ?? scope.Function?.Decorators ?? [])
            .SelectMany(decorators => Markers.On(decorators, context))
            .Any(marker => marker.Kind == MarkerKind.Deprecated);
    }
}
