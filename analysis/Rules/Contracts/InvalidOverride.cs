using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports <c>@override</c> on a method that overrides nothing, and that its base will therefore never call.
/// </summary>
internal static class InvalidOverride
{
    public static readonly Rule Rule = new("invalid-override", Severity.Error, "`@override` with nothing to override");

    public static IEnumerable<Finding> Check(RuleContext context) => context.ClassMembers
        .Select(member => Method(member, context))
        .Concat(context.Uses<FunctionUse>().Select(use => Function(use, context.File)))
        .OfType<Finding>();

    private static Finding? Function(FunctionUse use, CheckedFile file) =>
        use is { Function: { Owner: null, Decorators.IsEmpty: false } function, FlowContext.Scope.IsModule: true }
        && file.Newest(use.FlowContext) is { } context
        && Contracts.On(function, context.Module).Find(MarkerKind.Override) is not null
            ? Rule.At(
                use, function.Name, $"{Quote.Code(function.Name)} is marked `@override`, but is no method.",
                "Move it into its class, or remove the marker.")
            : null;

    private static Finding? Method(ClassMember member, RuleContext context)
    {
        var (type, name, file) = (member.Class, member.Name, context.File);
        if (!member.IsMethod || Contracts.On(member.Symbol).Find(MarkerKind.Override) is null
            || !OverridesNothing(type, name))
        {
            return null;
        }

        // A method that only the floor has is still called there, and one that came and went is too new.
        var floor = file.Guards.ReachOf(member.Use.FlowContext)?.Floor ?? file.Environments.Floor;
        if (!OverridesNothing(file.In(floor).Module.ClassOf(type.Declaration), name) || IsTooNew(member, context))
        {
            return null;
        }

        var ancestors = type.Lineage.Skip(1).ToList();
        var near = NearName.Find(name, ancestors.SelectMany(ancestor => ancestor.Declaration.Members.Keys));
        var parent = ancestors.Find(ancestor => !ancestor.IsObject);
        var reason = Reason(type, parent, name);
        var symbol = $"{type.FullName}.{name}";
        var advice = near is null ? "Correct its name, or remove the marker." : $"Did you mean {Quote.Code(near)}?";
        return Rule.At(member.Use, symbol, $"{Wording.Api(symbol)} is marked `@override`, but {reason}.", advice) with
        {
            Distribution = parent is null ? null : ContractWording.Distribution(parent.Module),
        };
    }

    private static bool IsTooNew(ClassMember member, RuleContext context) => context.FloorViolations.Any(violation =>
        violation.Use is FunctionUse { Function: var late }
        && late.Owner == member.Class.Declaration && late.Name == member.Name);

    private static string Reason(ClassValue type, ClassValue? parent, string name)
    {
        if (Ancestry.IsMangled(name))
        {
            return "a name with two leading underscores belongs to its own class";
        }

        if (parent is null)
        {
            return "its class has no base";
        }

        var source = ContractWording.Source(parent.Module, parent.Declaration.Line);
        var has = type.Declaration.Bases.Length > 1 ? "and the other bases have" : "has";
        return $"{Quote.Code(parent.Declaration.Name)} ({source}) {has} no such member";
    }

    private static bool OverridesNothing(ClassValue type, string name)
    {
        if (type.Mro.Contains(null) || Ancestry.Overridden(type, name).Any())
        {
            return false;
        }

        var ancestors = type.Lineage.Skip(1).Where(ancestor => !ancestor.IsObject).ToList();
        if (SyntacticNames.IsDunder(name))
        {
            // A decorator such as `dataclass` adds special methods.
            return ancestors.TrueForAll(ancestor =>
                ancestor.Declaration is { Decorators.IsEmpty: true, Writes.IsEmpty: true }
                && !FieldClasses.MayHave(ancestor));
        }

        if (Ancestry.IsMangled(name))
        {
            return true;
        }

        // The facts about Python omit most private methods.
        var mayBeOmitted = SyntacticNames.IsPrivate(name) && ancestors.Exists(ancestor => ancestor.Module.Source.IsPython);
        return !mayBeOmitted
            && ancestors.TrueForAll(ancestor => DynamicMembers.Of(ancestor, onClass: true, name) != Openness.Open);
    }
}
