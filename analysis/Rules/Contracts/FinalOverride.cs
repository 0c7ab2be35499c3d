using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports a subclass of a final class and an override of a final member, which their author ruled out.
/// </summary>
internal static class FinalOverride
{
    public static readonly Rule Rule =
        new("final-override", Severity.Error, "Subclassing a final class, or overriding a final member");

    /// <summary>A class that overrides so many of a dependency's final members does so by design.</summary>
    private const int DeliberateOverrides = 4;

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var deliberate = context.ClassMembers.Where(OverridesFinalOfDependency)
            .CountBy(member => member.Class.Declaration)
            .Where(count => count.Value >= DeliberateOverrides)
            .Select(count => count.Key)
            .ToHashSet();
        var classes = context.File.Uses.Of<ClassUse>().Select(use => Graded(CheckClass(use, context.File), use.Class));
        var members = context.ClassMembers.Select(member => Graded(CheckMember(member), member.Class.Declaration));
        return classes.Concat(members).OfType<Finding>();

        Finding? Graded(Finding? finding, ClassDeclaration type) =>
            finding is not null && deliberate.Contains(type) ? finding with { Severity = Severity.Notice } : finding;
    }

    private static bool OverridesFinalOfDependency(ClassMember member) =>
        member.Inherited.Find(MarkerKind.Final) is { Contract.Module.Source.Dependency: not null };

    private static Finding? CheckClass(ClassUse use, CheckedFile file)
    {
        if (file.Newest(use.FlowContext) is not { } context)
        {
            return null;
        }

        var type = context.Module.ClassOf(use.Class);
        return CheckBases(use, type) ?? CheckHiddenMembers(use, type);
    }

    private static Finding? CheckBases(ClassUse use, ClassValue type)
    {
        foreach (var baseTerm in type.Declaration.Bases)
        {
            // A base that may be one of several classes is at fault only when each is.
            var alternatives = type.Resolve(baseTerm).Select(FinalClasses.Among).ToList();
            if (alternatives is not [{ } final, ..] || alternatives.Contains(null))
            {
                continue;
            }

            // A test of the refusal has to cause it.
            if (final.Contract.IsByBehaviour && use.FlowContext.Caught.HasFlag(Failures.WrongType))
            {
                continue;
            }

            return Rule.Violation(use, PublicNames.Of(final.Class), final.Contract, Describe(final, use.Class));
        }

        return null;
    }

    private static ViolationText Describe(FinalClass final, ClassDeclaration subclass)
    {
        var name = Quote.Code(subclass.Name);
        if (!final.Contract.IsByBehaviour)
        {
            return new ViolationText("final", $"{name} may not inherit from it", "Hold an instance of it instead.");
        }

        var consequence = $"defining {name} raises an error";
        return final.Class.Inherits("enum.Enum")
            ? new ViolationText("an enum with members", consequence, "Inherit from an enum that has none.")
            : new ViolationText("closed by its `__init_subclass__`", consequence, "Hold an instance of it instead.");
    }

    private static Finding? CheckMember(ClassMember member)
    {
        // Each class has its own, which replaces nothing of its base's.
        if (member.Name is "__slots__" or "__match_args__")
        {
            return null;
        }

        if (member.Inherited.Find(MarkerKind.Final) is { } final)
        {
            var consequence = $"{Quote.Code(member.Class.Declaration.Name)} may not override it";
            var text = new ViolationText("final", consequence, "Remove the override, or give it another name.");
            return Rule.Violation(member.Use, final, text);
        }

        if (member.Overridden is not [var nearest, ..])
        {
            return null;
        }

        return CheckFinalOverWritable(member.Use, member.Symbol, nearest);
    }

    /// <summary>Two bases that know nothing of each other, where one's member hides the other's.</summary>
    private static Finding? CheckHiddenMembers(ClassUse use, ClassValue type)
    {
        foreach (var (winner, hidden) in HiddenMembers.Of(type))
        {
            if (Contracts.OnEach(hidden).Find(MarkerKind.Final) is { } final)
            {
                var consequence = $"the base {Quote.Code(winner.Owner!.Declaration.Name)} may not hide it";
                var advice = "Inherit from only one of the two, or rename a member.";
                return Rule.Violation(use, final, new ViolationText("final", consequence, advice));
            }

            if (CheckFinalOverWritable(use, winner, hidden[0]) is { } finding)
            {
                return finding;
            }
        }

        return null;
    }

    /// <summary>Code that holds the base may assign the member, so a subclass cannot make it final.</summary>
    private static Finding? CheckFinalOverWritable(Use use, Symbol member, Symbol hidden)
    {
        if (Contracts.On(member).Find(MarkerKind.Final) is not { Setting: null } || !IsWritable(hidden))
        {
            return null;
        }

        var contract = new Contract(MarkerKind.Final, hidden.Module, hidden.Declaration.Line);
        var consequence = $"{Quote.Code(member.Owner!.Declaration.Name)} may not make it final";
        var advice = "Drop the marker, or make it a read-only property in the base.";
        var text = new ViolationText("writable", consequence, advice);
        return Rule.Violation(use, PublicNames.Of(hidden), contract, text);
    }

    private static bool IsWritable(Symbol member)
    {
        // Nobody assigns `__slots__` or `__match_args__` from outside.
        if (SyntacticNames.IsDunder(member.Name) || FieldClasses.IsFrozen(member.Owner!))
        {
            return false;
        }

        return member.Declaration switch
        {
            { Value: FunctionTerm } => Ancestry.Accessor(member, Access.Write) is not null,
            { Annotation: not null } => true,
            { Value: LiteralTerm or CollectionTerm or ParameterTerm } => true,
            _ => member.Owner!.Declaration.Attributes.ContainsKey(member.Name),
        };
    }
}
