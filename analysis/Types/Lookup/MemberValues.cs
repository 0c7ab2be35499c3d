using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What reading a class's member gives, once methods are bound and descriptors have had their say.</summary>
internal static class MemberValues
{
    public static Value Of(Symbol symbol)
    {
        var owner = symbol.Owner!;
        if (InjectedValues.Attribute(symbol) is { } injected)
        {
            return injected;
        }

        if (symbol.Name == "__class__")
        {
            return symbol.Receiver is InstanceValue instance ? instance.Class : Value.Unknown;
        }

        if (IsEnumMember(symbol))
        {
            return owner.Instance;
        }

        var value = OwnValue(symbol);
        var isData = symbol.Declaration.Value is not (FunctionTerm or ClassTerm);
        if (!isData || !symbol.Module.Environment.IsWholeProgram)
        {
            return value;
        }

        if (symbol.Declaration.Annotation is not null && value.IsComplete)
        {
            return value;
        }

        var inherited = Value.Union(Elsewhere(symbol).Prepend(value));
        return ProjectFlows.WithAssignments(inherited, symbol.Receiver!, symbol.Name);
    }

    /// <summary>What one class gives a member, in its body and through <c>self</c>.</summary>
    public static Value OwnValue(Symbol symbol)
    {
        var declaration = symbol.Owner!.Declaration;
        var value = symbol.Declared;
        if (!declaration.Members.ContainsKey(symbol.Name))
        {
            return value;
        }

        value = value.Map(one => Descriptors.Read(one, symbol));
        var isSettled = symbol.Declaration.Value is FunctionTerm
            || (symbol.Declaration.Annotation is not null && !symbol.Module.Environment.IsWholeProgram);
        if (isSettled || (symbol.Declaration.Annotation is not null && value.IsKnown))
        {
            return value;
        }

        var mayBeAssigned = symbol.Receiver is InstanceValue || symbol.Module.Environment.IsWholeProgram;
        if (mayBeAssigned && declaration.Attributes.GetValueOrDefault(symbol.Name) is { } assigned)
        {
            return Value.Union([value, symbol.As(assigned).Declared]);
        }

        return value;
    }

    private static bool IsEnumMember(Symbol symbol)
    {
        var owner = symbol.Owner!;
        return owner.Declaration.Members.ContainsKey(symbol.Name)
            && symbol.Declaration.Value is not (FunctionTerm or ClassTerm or ChoiceTerm)
            && !symbol.Name.StartsWith('_')
            && owner.FullName != "enum.Enum"
            && owner.Inherits("enum.Enum");
    }

    /// <summary>What the stub declares for an attribute, and what the other ancestors assign to it.</summary>
    private static IEnumerable<Value> Elsewhere(Symbol symbol)
    {
        var receiver = symbol.Receiver!;
        if (symbol.Owner!.InOwnStub is { } stubbed && ClassLookup.Own(stubbed, receiver, symbol.Name) is { } declared)
        {
            yield return OwnValue(declared);
        }

        var type = receiver.ReceiverClass;
        foreach (var ancestor in type?.Lineage.Remove(symbol.Owner) ?? [])
        {
            if (ancestor.Declaration.Attributes.GetValueOrDefault(symbol.Name) is { } assigned)
            {
                yield return new Symbol(assigned, ancestor.Module, ancestor, receiver).Declared;
            }
        }
    }
}
