using System.Collections.Immutable;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks a member along a class's ancestors. It is absent only when each is understood whole.</summary>
internal static class ClassLookup
{
    /// <param name="receiver">The class itself, or an instance of it.</param>
    public static Lookup Find(ClassValue type, Value receiver, string name)
    {
        // An instance with type arguments is made for one expression, so its look-ups are not worth keeping.
        if (receiver != type && receiver != type.Instance || type.IsBeingOrdered)
        {
            return Seek(type, receiver, name);
        }

        return type.Found.TryGetValue((name, receiver == type), out var found)
            ? found
            : type.Found[(name, receiver == type)] = Seek(type, receiver, name);
    }

    private static Lookup Seek(ClassValue type, Value receiver, string name)
    {
        var found = Along(type.Mro, receiver, name);
        if (found.IsPresent || receiver is not ClassValue)
        {
            return found.IsAbsent ? Settle(type, receiver, name, found) : found;
        }

        var onMetaclass = type.Metaclasses.Append(type.Module.Environment.PythonClass("builtins", "type"))
            .OfType<ClassValue>()
            .Select(metaclass => Along(metaclass.Mro, metaclass.Instance, name))
            .FirstOrDefault(one => !one.IsAbsent);
        return onMetaclass ?? (found.IsAbsent ? Settle(type, receiver, name, found) : found);
    }

    public static Lookup FindAfter(SuperValue super, string name)
    {
        var type = (super.Self as InstanceValue)?.Class ?? super.Self as ClassValue;
        var order = type?.Mro.Contains(super.After) == true ? type.Mro : super.After.Mro;
        var found = Along(order[(order.IndexOf(super.After) + 1)..], super.Self, name);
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

    private static Lookup Along(ImmutableArray<ClassValue?> order, Value receiver, string name)
    {
        var passedUnknown = false;
        foreach (var owner in order)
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

        ImmutableArray<ClassValue> searched = [.. order.OfType<ClassValue>().Where(owner => !owner.IsObject)];
        return passedUnknown
            ? Lookup.Unknown
            : Lookup.Missing([.. searched.Select(owner => owner.Module.Source).Distinct()]) with { Classes = searched };
    }

    // A separate stubs distribution has a version of its own, so it proves nothing of this release.
    private static Symbol? InStub(ClassValue owner, Value receiver, string name) =>
        owner.Module.Stub is { } stub && owner.StubDeclarations is [var twin, ..] && twin.Module == stub
            ? Own(twin, receiver, name)
            : null;

    private static Lookup Settle(ClassValue type, Value receiver, string name, Lookup missing) =>
        DynamicMembers.Of(type, receiver is ClassValue, name) switch
        {
            Openness.Closed => missing,
            Openness.ToData => missing with { MayBeData = true },
            _ => Lookup.Unknown,
        };
}
