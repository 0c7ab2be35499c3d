using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Python's descriptor protocol: what a value in a class's body becomes when it is read as a member.</summary>
internal static class Descriptors
{
    public static Value Read(Value value, Symbol member) => value switch
    {
        FunctionValue { Decoration.Kind: MethodKind.Property } property => ReadProperty(property, member),
        FunctionValue { Receiver: null } method => method.Through(member.Receiver!),
        InstanceValue instance => ReadInstance(instance, member),
        _ => value,
    };

    private static Value ReadProperty(FunctionValue getter, Symbol member) =>
        member.Receiver is InstanceValue self ? FunctionResults.Of(getter.Through(self), site: null) : Value.Unknown;

    private static Value ReadInstance(InstanceValue value, Symbol member)
    {
        if (InjectedValues.Field(value, member) is { } injected)
        {
            return injected;
        }

        if (ClassLookup.Declared(value.Class, "__get__") is not null)
        {
            return value.Class.Module.Source.IsPython ? ReadBuiltIn(value, member) : CallGet(value, member);
        }

        if (member.Declaration.Value is CallTerm field && IsFieldSpecifier(value))
        {
            return FromFactory(field, member.Context);
        }

        // A metaclass may swap a declared field for the data that it describes, as a model's does.
        var mayBeField = !value.Class.Module.Source.IsPython && member.Declaration.Annotation is null;
        var hasOwnMetaclass = member.Owner!.Metaclasses.Any(metaclass => metaclass?.Module.Source.IsPython != true);
        return mayBeField && hasOwnMetaclass ? Value.Unknown : value;
    }

    private static bool IsFieldSpecifier(InstanceValue value) =>
        value.Class.FullName is "attr._make._CountingAttr" or "dataclasses.Field";

    /// <summary><c>attr.ib(factory=Queue)</c> holds a queue, unless the constructor is given something else.</summary>
    private static Value FromFactory(CallTerm field, EvaluationContext context)
    {
        var factory = field.KeywordArgument("factory") ?? field.KeywordArgument("default_factory");
        if (factory is null || !context.Environment.IsWholeProgram)
        {
            return Value.Unknown;
        }

        return Value.Union([CallResults.Apply(context.Evaluate(factory), context), Value.Unknown]);
    }

    /// <summary>A decorator that is written as a call, as in <c>size = property(get_size)</c>.</summary>
    private static Value ReadBuiltIn(InstanceValue descriptor, Symbol member)
    {
        if (descriptor.Construction is not var (call, context)
            || call.Argument(0, "fget") is not { } wrapped
            || context.Evaluate(wrapped) is not FunctionValue { Decoration.Wrappers: [] } function)
        {
            return Value.Unknown;
        }

        var type = member.Receiver?.ReceiverClass;
        return descriptor.Class.FullName switch
        {
            "builtins.property" or "functools.cached_property" => ReadProperty(function, member),
            "builtins.staticmethod" => function.As(MethodKind.Static, member.Receiver!),
            "builtins.classmethod" when type is not null => function.As(MethodKind.Class, type),
            _ => Value.Unknown,
        };
    }

    private static Value CallGet(InstanceValue descriptor, Symbol member)
    {
        if (Members.Find(descriptor, "__get__").Value is not FunctionValue get)
        {
            return Value.Unknown;
        }

        var isDeclared = get.Signatures.All(signature => signature.Returns is not null);
        if (!isDeclared && !member.Module.Environment.IsWholeProgram)
        {
            return Value.Unknown;
        }

        if (member.Receiver is not InstanceValue instance)
        {
            return CallResults.Apply(get, member.Context, Value.None, member.Receiver!);
        }

        // `if instance is None: return self` is for reading it on the class.
        var results = CallResults.Apply(get, member.Context, instance, instance.Class).Alternatives;
        var others = results.RemoveAll(result => result is InstanceValue own && own.Class == descriptor.Class);
        return others.IsEmpty ? Value.Unknown : Value.Union(others);
    }
}
