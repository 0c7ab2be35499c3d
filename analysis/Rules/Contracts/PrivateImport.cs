using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports an import of a dependency's underscore module or name, which any release may move.</summary>
internal static class PrivateImport
{
    public static readonly Rule Rule =
        new("private-import", Severity.Warning, "Importing a dependency's private module or name");

    // What only a type checker imports cannot break a user's installation.
    public static IEnumerable<Finding> Check(RuleContext context) => context.File.Uses
        .Where(use => !context.File.Bound.Summary.IsStub && context.File.Guards.ReachOf(use.FlowContext) is not null)
        .Select(use => use switch
        {
            ModuleUse { Module: { Level: 0 } module } => Check(use, SyntacticNames.Last(module)!, module, null, context),
            MemberUse { Access: Access.Import, Member: { Receiver: ModuleTerm { Level: 0 } module } member } =>
                Check(use, member.Name, module, member, context),
            _ => null,
        })
        .OfType<Finding>();

    private static Finding? Check(Use use, string name, ModuleTerm path, MemberTerm? member, RuleContext context)
    {
        // The first private part of a path is the one cause.
        var above = path.Name.Split('.').SkipLast(member is null ? 1 : 0);
        if (!SyntacticNames.IsPrivate(name) || above.Any(SyntacticNames.IsPrivate) || context.File.Newest(use.FlowContext) is not { } evaluation
            || evaluation.Evaluate(path) is not Module { Source.IsProject: false } module)
        {
            return null;
        }

        if (!PublicUnderscores.IsPrivate(name, module) || context.Packages.IsFriend(module)
            || member is not null && ModuleLookup.Publishes(module, name))
        {
            return null;
        }

        // What the newest release lacks is reported as removed, unless the facts about Python merely omit it.
        if (member is not null && !module.Source.IsPython && Members.Find(member, evaluation).IsAbsent)
        {
            return null;
        }

        var promise = new Contract(MarkerKind.Protected, module, 0);
        return !Fallbacks.RunsUnder(promise, use.FlowContext, context.File) ? null : Rule.Broken(
            use, member is null ? path.Name : $"{path.Name}.{name}", promise, "private by its underscore",
            "any release may move or change it", "Import from a public module.");
    }
}
