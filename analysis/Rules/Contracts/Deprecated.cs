using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a use of what its author has marked <c>@deprecated</c>, with the author's own message.</summary>
internal static class Deprecated
{
    public static readonly Rule Rule = new("deprecated", Severity.Warning, "A use of something marked `@deprecated`");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var (file, imported) = (context.File, new HashSet<Contract>());
        var expected = new ExpectedWarnings(file);
        var named = context.References.Judge(reference => Named(reference, imported) is { } found
            ? Report(reference.Use, found)
            : null);
        var implied = file.Uses.Select(use =>
            file.Newest(use.FlowContext) is { } context && Deprecations.Of(use, context) is { } found
                ? Report(use, found)
                : null);
        return named.Concat(implied).OfType<Finding>();

        Finding? Report(Use use, SymbolContract found)
        {
            if (expected.Cover(use) || found.Promise.Module.Source.IsProject && IsInDeprecated(use, file)
                || !Fallbacks.RunsUnder(found.Promise, use.FlowContext, file))
            {
                return null;
            }

            if (use is MemberUse { Access: Access.Import })
            {
                imported.Add(found.Promise);
            }

            var advice = found.Promise.Text is { Length: > 0 } text
                ? $"Its author says: \"{Quote.Plain(text)}\""
                : "Replace it before it is removed.";
            return Rule.Broken(use, found, "deprecated", null, advice);
        }
    }

    private static SymbolContract? Named(SymbolReference reference, HashSet<Contract> imported)
    {
        // Assigning to a property runs its setter, and not the getter that is marked.
        if (reference.Access is Access.Write or Access.Delete || reference.Own(MarkerKind.Deprecated) is not { } promise
            || reference.Use is NameUse && imported.Contains(promise))
        {
            return null;
        }

        // A package must go on exporting what it has deprecated.
        var module = reference.Context.Module;
        var isExport = reference.Access == Access.Import && promise.Module.Source.IsProject
            && promise.Module.TopLevel == module.TopLevel
            && (module.Files!.IsPackage || ModuleLookup.Publishes(module, reference.Symbol.Name));
        return isExport ? null : new SymbolContract(reference.Symbol, promise);
    }

    /// <summary>A project's deprecated code may lean on more of it, since it will all go together.</summary>
    private static bool IsInDeprecated(Use use, CheckedFile file) => use.FlowContext.Scope.Outwards()
        .SelectMany(scope => Markers.On(
            scope.Class?.Decorators ?? scope.Function?.Decorators ?? [], file.In(file.Environments.Newest)))
        .Any(mark => mark.Kind == MarkerKind.Deprecated);
}
