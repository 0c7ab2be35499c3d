using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports an import of a dependency's underscore module or name, which any release may move.</summary>
internal static class PrivateImport
{
    public static readonly Rule Rule =
        new("private-import", Severity.Warning, "Importing a dependency's private module or name");

    private static readonly ViolationText Imported =
        new("private by its underscore", "any release may move or change it", "Import from a public module.");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.File.Uses.Select(use => Check(use, context)).OfType<Finding>();

    private static Finding? Check(Use use, RuleContext context) => use switch
    {
        ModuleUse import => Check(use, import.Module, member: null, context),
        MemberUse { Access: Access.Import, Member: { Receiver: ModuleTerm from } member } =>
            Check(use, from, member, context),
        _ => null,
    };

    /// <param name="member">What follows <c>from path import</c>; null when the module itself is meant.</param>
    private static Finding? Check(Use use, ModuleTerm path, MemberTerm? member, RuleContext context)
    {
        var name = member?.Name ?? SyntacticNames.Last(path)!;
        if (path.Level > 0 || !SyntacticNames.IsPrivate(name))
        {
            return null;
        }

        // The first private part of a path is the one cause.
        var symbol = member is null ? path.Name : $"{path.Name}.{name}";
        if (symbol.Split('.').SkipLast(1).Any(SyntacticNames.IsPrivate))
        {
            return null;
        }

        // What only a type checker imports cannot break a user's installation.
        var file = context.File;
        if (file.Bound.Summary.IsStub || file.Guards.ReachOf(use.FlowContext) is null)
        {
            return null;
        }

        var evaluation = file.Newest(use.FlowContext)!;
        if (evaluation.Evaluate(path) is not Module { Source.IsProject: false } module)
        {
            return null;
        }

        var packages = context.Packages;
        if (!PublicUnderscores.IsPrivate(name, module) || packages.IsFriend(module) || packages.IsSibling(module))
        {
            return null;
        }

        if (member is null && IsOnlyWayToExports(module, path, file))
        {
            return null;
        }

        // A name in `__all__` is offered to users.
        if (member is not null && ModuleLookup.Publishes(module, name))
        {
            return null;
        }

        // What the newest release lacks is reported as removed, unless the facts about Python merely omit it.
        if (member is not null && !module.Source.IsPython && Members.Find(member, evaluation).IsAbsent)
        {
            return null;
        }

        // A fallback for older releases imports from releases that can no longer change.
        if (Fallbacks.IsOfOlderRelease(module, file) || !Fallbacks.RunsUnder(module, use, file))
        {
            return null;
        }

        return Rule.Violation(use, symbol, new Contract(MarkerKind.Protected, module, 0), Imported);
    }

    /// <summary>
    /// A package such as <c>opentelemetry._logs</c> offers names in its <c>__all__</c> that no public module has. Its
    /// underscore says that they are provisional, and there is nowhere else to import them from.
    /// </summary>
    private static bool IsOnlyWayToExports(Module package, ModuleTerm path, CheckedFile file)
    {
        if (package is not { Files.IsPackage: true, Parent: { } parent })
        {
            return false;
        }

        var names = file.Uses.Of<MemberUse>()
            .Where(use => use.Access == Access.Import && ReferenceEquals(use.Member.Receiver, path))
            .Select(use => use.Member.Name)
            .ToList();
        return names.Count > 0 && names.TrueForAll(IsOnlyHere);

        bool IsOnlyHere(string name) =>
            ModuleLookup.Publishes(package, name) && !ModuleLookup.Find(parent, name).IsPresent;
    }
}
