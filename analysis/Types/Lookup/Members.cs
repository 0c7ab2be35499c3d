using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks an attribute in any kind of value.</summary>
internal static class Members
{
    public static Lookup Find(MemberTerm member, EvaluationContext context) => Find(context.Evaluate(member.Receiver), member, context);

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
        InstanceValue instance => ClassLookup.Find(instance.Class, instance, name),
        ClassValue type => ClassLookup.Find(type, type, name),
        TypeValue { Origin: { } type } => ClassLookup.Find(type, type, name),
        SuperValue super => ClassLookup.FindAfter(super, name),
        UnionValue several =>
            Lookup.Any(several.Alternatives.Where(one => one != Value.None).Select(one => Find(one, name))),
        FunctionValue { Decoration.Wrappers.IsEmpty: false } wrapped =>
            NewestReleaseFallback.Replacement(wrapped) is InstanceValue made ? Find(made, name) : Lookup.Unknown,
        _ => Lookup.Unknown,
    };
}
