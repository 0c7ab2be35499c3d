using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports an override without <c>@override</c>, which nothing would notice if the base renamed its method.
/// </summary>
internal static class MissingOverride
{
    public static readonly Rule Rule =
        new("missing-override", Severity.Warning, "An override without `@override`", OnByDefault: false);

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.ClassMembers.Select(member => Check(member, context)).OfType<Finding>();

    private static Finding? Check(ClassMember member, RuleContext context)
    {
        // A constructor need not match its base's, and an override that is forbidden needs no marker.
        if (!member.IsMethod || member.Name is "__init__" or "__new__" || member.Overridden is not [var overridden, ..]
            || member.Symbol.Declaration.Value is not FunctionTerm
            || Contracts.On(member.Symbol).Find(MarkerKind.Override) is not null
            || member.Inherited.Find(MarkerKind.Final) is not null || Internal.Override(member, context) is not null)
        {
            return null;
        }

        // Where the floor lacks the method, the marker would be too new.
        var floor = context.File.Guards.ReachOf(member.Use.FlowContext)?.Floor ?? context.File.Environments.Floor;
        if (!Ancestry.Overridden(context.File.In(floor).Module.ClassOf(member.Class.Declaration), member.Name).Any())
        {
            return null;
        }

        var symbol = PublicNames.Of(overridden);
        var source = ContractWording.Source(overridden.Module, overridden.Declaration.Line);
        var headline = $"{Quote.Code(member.Name)} overrides {Wording.Api(symbol)} ({source}) without saying so.";
        return Rule.At(member.Use, symbol, headline, "Mark it `@override`.") with
        {
            Distribution = ContractWording.Distribution(overridden.Module),
        };
    }
}
