using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What reading a class's member gives, once methods are bound and descriptors have had their say.</summary>
internal static class MemberValues
{
    public static Value Of(Symbol symbol)
    {
        var (owner, receiver) = (symbol.Owner!, symbol.Receiver!);
        if (InjectedValues.Attribute(symbol) is { } handed)
        {
            return handed;
        }

        if (symbol.Name == "__class__")
        {
            return (receiver as InstanceValue)?.Class ?? Value.Unknown;
        }

        var inBody = owner.Declaration.Members.ContainsKey(symbol.Name);
        if (inBody && symbol.Declaration.Value is not (FunctionTerm or ClassTerm or ChoiceTerm)
            && !symbol.Name.StartsWith('_') && owner.FullName != "enum.Enum" && owner.Inherits("enum.Enum"))
        {
            return owner.Instance;
        }

        var value = symbol.Declared;
        if (!inBody)
        {
            return value;
        }

        value = value.Map(one => Described(one, symbol));
        return symbol.Declaration.Annotation is null && symbol.Declaration.Value is not FunctionTerm
            && receiver is InstanceValue && owner.Declaration.Attributes.GetValueOrDefault(symbol.Name) is { } assigned
                ? Value.Union([value, symbol.As(assigned).Declared])
                : value;
    }

    private static Value Described(Value value, Symbol symbol) => value switch
    {
        FunctionValue { Decoration.Kind: MethodKind.Property } property => symbol.Receiver is InstanceValue
            ? CallResults.Returned(property.Through(symbol.Receiver), null)
            : Value.Unknown,
        FunctionValue method when method.Receiver is null => method.Through(symbol.Receiver!),
        InstanceValue instance when ClassLookup.Declared(instance.Class, "__get__") is not null => Value.Unknown,

        // A metaclass may swap a declared field for the data that it describes, as Django's does.
        InstanceValue { Class.Module.Source.IsPython: false } when symbol.Declaration.Annotation is null
            && symbol.Owner!.Metaclasses.Any(metaclass => metaclass?.Module.Source.IsPython != true) => Value.Unknown,
        _ => value,
    };
}
