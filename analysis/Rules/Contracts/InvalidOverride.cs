using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports <c>@override</c> on a method that overrides nothing, and that its base will never call.</summary>
internal static class InvalidOverride
{
    public static readonly Rule Rule = new("invalid-override", Severity.Error, "`@override` with nothing to override");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var methods = context.ClassMembers.Select(member => CheckMethod(member, context));
        var functions = context.File.Uses.Of<FunctionUse>().Select(use => CheckFunction(use, context.File));
        return methods.Concat(functions).OfType<Finding>();
    }

    private static Finding? CheckFunction(FunctionUse use, CheckedFile file)
    {
        // A function inside another may be attached to a class later.
        var function = use.Function;
        if (!use.FlowContext.Scope.IsModule || function.Decorators.IsEmpty)
        {
            return null;
        }

        if (file.Newest(use.FlowContext) is not { } context)
        {
            return null;
        }

        if (!Contracts.On(function, context.Module).Has(MarkerKind.Override))
        {
            return null;
        }

        var headline = $"{Quote.Code(function.Name)} is marked `@override`, but is no method.";
        return Rule.At(use, function.Name, headline, "Move it into its class, or remove the marker.");
    }

    private static Finding? CheckMethod(ClassMember member, RuleContext context)
    {
        if (!member.IsMethod || !Contracts.On(member.Symbol).Has(MarkerKind.Override))
        {
            return null;
        }

        if (!OverridesNothing(member.Class, member.Name))
        {
            return null;
        }

        // A method that only the floor has is still called there.
        if (!OverridesNothing(member.ClassAtFloor(context.File), member.Name))
        {
            return null;
        }

        // A backport is defined only for the old releases, and marked for type checkers, which see the newest.
        var atNewest = context.File.In(context.File.Environments.Newest).Module.ClassOf(member.Class.Declaration);
        if (!OverridesNothing(atNewest, member.Name))
        {
            return null;
        }

        // One that came and went is too-new's business.
        if (context.FloorViolations.Any(violation => Defines(violation.Use, member)))
        {
            return null;
        }

        return Report(member);
    }

    private static bool Defines(Use use, ClassMember member) =>
        use is FunctionUse { Function: var method }
        && method.Owner == member.Class.Declaration
        && method.Name == member.Name;

    private static bool OverridesNothing(ClassValue type, string name)
    {
        if (type.HasUnknownBase || Ancestry.Overridden(type, name).Any())
        {
            return false;
        }

        if (Ancestry.IsMangled(name))
        {
            return true;
        }

        if (name == "__class_getitem__" && type.Lineage.Any(IsGeneric))
        {
            return false;
        }

        var ancestors = type.Lineage.Skip(1).Where(ancestor => !ancestor.IsObject);
        return !ancestors.Any(ancestor => MayHaveUnseen(ancestor, name));
    }

    /// <summary>These have <c>__class_getitem__</c> at run time, which no stub declares.</summary>
    private static bool IsGeneric(ClassValue type) =>
        !type.TypeParameters.IsEmpty || type.HasBase("typing.Generic") || type.HasBase("typing.Protocol");

    private static bool MayHaveUnseen(ClassValue ancestor, string name)
    {
        // A decorator such as `dataclass` adds special methods.
        if (SyntacticNames.IsDunder(name))
        {
            var isAsWritten = ancestor.Declaration is { Decorators.IsEmpty: true, Writes.IsEmpty: true };
            return !isAsWritten || FieldClasses.MayHaveFields(ancestor);
        }

        // The facts about Python omit most private methods.
        if (SyntacticNames.IsPrivate(name) && ancestor.Module.Source.IsPython)
        {
            return true;
        }

        return DynamicMembers.Of(ancestor, onClass: true, name) == Openness.Open;
    }

    private static Finding Report(ClassMember member)
    {
        var ancestors = member.Class.Lineage.Skip(1).ToList();
        var firstBase = ancestors.Find(ancestor => !ancestor.IsObject);
        var symbol = $"{member.Class.FullName}.{member.Name}";
        var headline = $"{Wording.Api(symbol)} is marked `@override`, but {Reason(member, firstBase)}.";
        var near = NearName.Find(member.Name, ancestors.SelectMany(ancestor => ancestor.Declaration.Members.Keys));
        var advice = near is null ? "Correct its name, or remove the marker." : $"Did you mean {Quote.Code(near)}?";
        return Rule.At(member.Use, symbol, headline, advice) with
        {
            Distribution = firstBase is null ? null : ContractWording.Distribution(firstBase.Module),
        };
    }

    private static string Reason(ClassMember member, ClassValue? firstBase)
    {
        if (Ancestry.IsMangled(member.Name))
        {
            return "a name with two leading underscores belongs to its own class";
        }

        if (firstBase is null)
        {
            return "its class has no base";
        }

        var source = ContractWording.Source(firstBase.Module, firstBase.Declaration.Line);
        var verb = member.Class.Declaration.Bases.Length > 1 ? "and the other bases have" : "has";
        return $"{Quote.Code(firstBase.Declaration.Name)} ({source}) {verb} no such member";
    }
}
