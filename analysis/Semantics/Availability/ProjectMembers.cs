using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The members that a release lacks and the project supplies itself.</summary>
internal static class ProjectMembers
{
    public static bool MaySupply(MemberTerm member, Lookup absent, CheckedFile file, EvaluationContext context) =>
        IsAssignedInFile(member, absent, file, context) || IsGivenToMixin(member, absent, file, context);

    /// <summary>Whether the file sets it on what may be the same object: <c>request.user = ...</c>.</summary>
    private static bool IsAssignedInFile(MemberTerm member, Lookup absent, CheckedFile file, EvaluationContext context)
    {
        if (!file.AttributeWrites.Contains(member.Name))
        {
            // A `setattr` is among the patches, and is no use of the name.
            return file.Bound.Summary.Patches.Contains(member.Name);
        }

        var receiver = context.Evaluate(member.Receiver).WithoutNone;
        return file.AttributeWrites[member.Name]
            .Select(write => context.Evaluate(write.Member.Receiver).WithoutNone)
            .Any(target => MayBeSame(target, receiver, absent));
    }

    private static bool MayBeSame(Value target, Value receiver, Lookup absent)
    {
        if (target == receiver)
        {
            return true;
        }

        if (receiver is Module)
        {
            return false;
        }

        if (!target.IsKnown)
        {
            return true;
        }

        var type = target.ReceiverClass;
        return type is not null && type.Lineage.Any(absent.Classes.Contains);
    }

    /// <summary>Whether a class of the file combines the mixin that reads a member with a class that has it.</summary>
    private static bool IsGivenToMixin(MemberTerm member, Lookup absent, CheckedFile file, EvaluationContext context)
    {
        var mixin = absent.Classes.FirstOrDefault(type => type.Module.Source.IsProject);
        if (mixin is null)
        {
            return false;
        }

        return file.Uses.Of<ClassUse>()
            .Select(definition => context.Module.ClassOf(definition.Class))
            .Where(type => type != mixin && type.Mro.Contains(mixin))
            .Any(type => Members.Find(Through(type), member.Name).IsPresent);

        // What `super()` finds comes after the calling class, so that class's own method is none of it.
        Value Through(ClassValue type) => context.Evaluate(member.Receiver) is SuperValue super
            ? new SuperValue(super.After, type.Instance)
            : type.Instance;
    }
}
