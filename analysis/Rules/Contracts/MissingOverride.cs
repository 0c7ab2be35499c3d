using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports an override without <c>@override</c>, which nothing notices when the base renames it.</summary>
internal static class MissingOverride
{
    public static readonly Rule Rule =
        new("missing-override", Severity.Warning, "An override without `@override`", OnByDefault: false);

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.ClassMembers.Select(member => Check(member, context)).OfType<Finding>();

    private static Finding? Check(ClassMember member, RuleContext context)
    {
        var staysMethod = member.IsMethod && member.Symbol.Declaration.Value is FunctionTerm;
        if (!staysMethod || member.Overridden is not [var overridden, ..])
        {
            return null;
        }

        if (Contracts.On(member.Symbol).Has(MarkerKind.Override))
        {
            return null;
        }

        // A constructor need not match its base's.
        if (Ancestry.IsConstructor(member.Name))
        {
            return null;
        }

        // An override that is forbidden has its finding already.
        if (member.Inherited.Has(MarkerKind.Final) || Internal.CheckOverride(member, context) is not null)
        {
            return null;
        }

        // Where the floor lacks the method, the marker would be too new.
        if (!Ancestry.Overridden(member.ClassAtFloor(context.File), member.Name).Any())
        {
            return null;
        }

        var symbol = PublicNames.Of(overridden);
        var source = ContractWording.Source(overridden.Module, overridden.Declaration.Line);
        var api = Wording.Api(PublicNames.Shown(symbol, overridden.Module.Environment));
        var headline = $"{Quote.Code(member.Name)} overrides {api} ({source}) without saying so.";
        return Rule.At(member.Use, symbol, headline, "Mark it `@override`.") with
        {
            Distribution = ContractWording.Distribution(overridden.Module),
        };
    }
}
