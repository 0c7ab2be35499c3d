using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks a member along a class's ancestors. It is absent only when each is understood whole.</summary>
internal static class ClassLookup
{
    /// <param name="receiver">The class itself, or an instance of it.</param>
    public static Lookup Find(ClassValue type, Value receiver, string name)
    {
        if (type.IsBeingOrdered)
        {
            return Seek(type, receiver, name);
        }

        var onClass = receiver == type;
        if (!type.Found.TryGetValue((name, onClass), out var found))
        {
            // What a look-up sees that is made on the way, and depends on this very one.
            type.Found[(name, onClass)] = Lookup.UnknownBecause(UnknownReason.Cycle);
            found = Seek(type, onClass ? type : type.Instance, name);
            type.Found[(name, onClass)] = found;
        }

        // Type arguments change what a member holds, and not whether it is there.
        if (receiver is InstanceValue { IsPlain: false } && found.Symbols is [var symbol])
        {
            return found with { Symbols = [new Symbol(symbol.Declaration, symbol.Module, symbol.Owner, receiver)] };
        }

        return found;
    }

    /// <summary>Seeks a member as <c>super().name</c> would.</summary>
    public static Lookup FindAfter(SuperValue super, string name)
    {
        var type = super.Self.ReceiverClass;
        var mro = type?.Mro.Contains(super.After) == true ? type.Mro : super.After.Mro;
        var found = Along(mro[(mro.IndexOf(super.After) + 1)..], super.Self, name);
        return found.IsAbsent ? Settle(super.After, super.Self, name, found) : found;
    }

    /// <summary>What the class or an ancestor other than <c>object</c> binds in its body.</summary>
    public static Symbol? Declared(ClassValue type, string name)
    {
        foreach (var owner in type.Mro)
        {
            if (owner is { IsObject: false } && owner.Declaration.Members.TryGetValue(name, out var declaration))
            {
                return new Symbol(declaration, owner.Module, owner, type.Instance);
            }
        }

        return null;
    }

    /// <summary>What one class declares itself, in its body or through <c>self</c>.</summary>
    public static Symbol? Own(ClassValue owner, Value receiver, string name)
    {
        var declaration = owner.Declaration.Members.GetValueOrDefault(name)
            ?? owner.Declaration.Attributes.GetValueOrDefault(name);
        return declaration is null ? null : new Symbol(declaration, owner.Module, owner, receiver);
    }

    private static Lookup Seek(ClassValue type, Value receiver, string name)
    {
        var found = Along(type.Mro, receiver, name);
        if (!found.IsPresent && receiver is ClassValue && OnMetaclass(type, name) is { } onMetaclass)
        {
            return onMetaclass;
        }

        return found.IsAbsent ? Settle(type, receiver, name, found) : found;
    }

    /// <summary>The first answer of a metaclass other than absent.</summary>
    private static Lookup? OnMetaclass(ClassValue type, string name) => type.Metaclasses
        .Append(type.Module.Environment.PythonClass("builtins", "type"))
        .OfType<ClassValue>()
        .Select(metaclass => Along(metaclass.Mro, metaclass.Instance, name))
        .FirstOrDefault(found => !found.IsAbsent);

    private static Lookup Along(ImmutableArray<ClassValue?> mro, Value receiver, string name)
    {
        var passedUnknown = false;
        foreach (var owner in mro)
        {
            if (owner is null)
            {
                passedUnknown = true;
            }
            else if ((Own(owner, receiver, name) ?? InStub(owner, receiver, name)) is { } symbol)
            {
                return Lookup.Of(symbol) with { MayBeHidden = passedUnknown };
            }
        }

        if (passedUnknown)
        {
            return Lookup.UnknownBecause(UnknownReason.UnresolvedBase);
        }

        ImmutableArray<ClassValue> searched = [.. mro.OfType<ClassValue>().Where(owner => !owner.IsObject)];
        var sources = searched.Select(owner => owner.Module.Source).Distinct();
        return Lookup.Missing([.. sources]) with { Classes = searched };
    }

    // A separate stubs distribution has a version of its own, so it proves nothing of this release.
    private static Symbol? InStub(ClassValue owner, Value receiver, string name) =>
        owner.InOwnStub is { } stubbed ? Own(stubbed, receiver, name) : null;

    /// <summary>No ancestor spells the name, so the answer depends on what the class may gain as it runs.</summary>
    private static Lookup Settle(ClassValue type, Value receiver, string name, Lookup missing) =>
        DynamicMembers.Of(type, onClass: receiver is ClassValue, name) switch
        {
            Openness.Closed => missing,
            Openness.ToData => missing with { MayBeData = true },
            Openness.ToGenerated when type.Module.Environment.IsWholeProgram =>
                missing with { MayBeData = true, MayBeGenerated = true },
            _ => Lookup.UnknownBecause(ReasonForOpen(type, name)),
        };

    private static UnknownReason ReasonForOpen(ClassValue type, string name)
    {
        if (SyntacticNames.IsDunder(name))
        {
            return UnknownReason.SpecialName;
        }

        if (type.Metaclasses.Contains(null))
        {
            return UnknownReason.UnresolvedBase;
        }

        // Python asks the hook only for a name that the class was not given.
        var reachesHook = type.Lineage.Any(ClassGetattr.IsDefinedBy)
            && !type.Lineage.Any(ancestor => DynamicMembers.IsGiven(ancestor, name));
        return reachesHook ? UnknownReason.ForwardingGetattr : UnknownReason.WrittenAtRunTime;
    }
}
