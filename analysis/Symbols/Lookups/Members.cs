using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>Seeks an attribute in any kind of value.</summary>
internal static class Members
{
    public static Lookup Find(MemberTerm member, Frame frame) => Find(frame.Evaluate(member.Receiver), member, frame);

    public static Lookup Find(Value receiver, MemberTerm member, Frame frame)
    {
        // `from . import name` in a package's own __init__ is what binds the name, so it means the submodule.
        if (member.IsImport && receiver is Module package
            && (package == frame.Module || package == frame.Module.Described)
            && frame.World.Importer.Submodule(package, member.Name) is { IsPresent: true } submodule)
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
            Hindsight.Replacement(wrapped) is InstanceValue made ? Find(made, name) : Lookup.Unknown,
        _ => Lookup.Unknown,
    };
}
