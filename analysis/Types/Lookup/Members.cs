using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks an attribute in any kind of value.</summary>
internal static class Members
{
    public static Lookup Find(MemberTerm member, EvaluationContext context) =>
        Find(context.Evaluate(member.Receiver), member, context);

    public static Lookup Find(Value receiver, MemberTerm member, EvaluationContext context)
    {
        // `from . import name` in a package's own __init__ is what binds the name, so it means the submodule.
        if (member.IsImport && receiver is Module package
            && (package == context.Module || package == context.Module.Described)
            && context.Environment.Importer.Submodule(package, member.Name) is { IsPresent: true } submodule)
        {
            return submodule;
        }

        return Find(receiver, member.Name);
    }

    public static Lookup Find(Value receiver, string name) => receiver switch
    {
        Module module => ModuleLookup.Find(module, name),
        InstanceValue instance => InInstance(instance, name),
        ClassValue type => ClassLookup.Find(type, type, name),
        TypeValue { Origin: { } type } => ClassLookup.Find(type, type, name),
        SuperValue super => InSuper(super, name),
        UnionValue several => InAny(several, one => Find(one, name)),
        FunctionValue { Decoration.Wrappers.IsEmpty: false } wrapped
            when NewestReleaseFallback.Replacement(wrapped) is InstanceValue made => Find(made, name),
        NamedValue { FullName: not null } when receiver != Value.None =>
            Lookup.UnknownBecause(UnknownReason.UnresolvedImport),
        _ => Lookup.UnknownBecause(UnknownReason.UnknownReceiver),
    };

    /// <summary>
    /// Joins a look-up's answers for each alternative of a value. Under whole-program inference an alternative that
    /// lacks the name decides it, unless another is known to have it: some path brings that alternative to the use.
    /// </summary>
    public static Lookup InAny(UnionValue value, Func<Value, Lookup> find)
    {
        var answers = value.Alternatives.Where(one => one != Value.None).Select(find).ToList();
        var isDecided = answers.Exists(answer => answer.IsAbsent) && !answers.Exists(answer => answer.IsPresent);
        if (isDecided && value.Alternatives.Any(IsInferredAcrossProject))
        {
            answers.RemoveAll(answer => answer.IsUnknown);
        }

        return Lookup.Any(answers);
    }

    private static bool IsInferredAcrossProject(Value value) => value switch
    {
        InstanceValue instance => instance.Class.Module.Environment.IsWholeProgram,
        ClassValue type => type.Module.Environment.IsWholeProgram,
        FunctionValue function => function.Module.Environment.IsWholeProgram,
        _ => false,
    };

    /// <summary>In a mixin, <c>super()</c> leads to the next base of whichever class it is mixed into.</summary>
    private static Lookup InSuper(SuperValue super, string name)
    {
        var found = ClassLookup.FindAfter(super, name);
        var environment = super.After.Module.Environment;
        if (!found.IsAbsent || !environment.IsWholeProgram)
        {
            return found;
        }

        var mixed = environment.Environments.Flows.Subclasses.Of(super.After)
            .Select(subclass => ClassLookup.FindAfter(new SuperValue(super.After, subclass.Instance), name));
        return Lookup.Any(mixed.Prepend(found));
    }

    private static Lookup InInstance(InstanceValue instance, string name)
    {
        var type = instance.Class;
        var found = ClassLookup.Find(type, instance, name);
        var environment = type.Module.Environment;
        if (found.IsPresent || !environment.IsWholeProgram)
        {
            return found;
        }

        if (found.IsUnknown)
        {
            var isProxy = found.Reason == UnknownReason.ForwardingGetattr;
            return isProxy && ClassGetattr.TargetOf(instance) is { IsKnown: true } target ? Find(target, name) : found;
        }

        // A mixin's `self` is really of a class that it is mixed into.
        var subclasses = environment.Environments.Flows.Subclasses.Of(type);
        return Lookup.Any(subclasses.Select(one => ClassLookup.Find(one, one.Instance, name)).Prepend(found));
    }
}
