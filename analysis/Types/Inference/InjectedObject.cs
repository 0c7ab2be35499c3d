using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;

namespace Floorwalker.Analysis.Types;

/// <summary>Builds the value that one entry of <see cref="FrameworkInjections"/> describes.</summary>
internal sealed class InjectedObject(FrameworkInjection injection, PythonEnvironment environment)
{
    /// <summary>The instance or the class through which the object is reached.</summary>
    public Value? Receiver { get; init; }

    /// <summary>The call that gives the object, or that declares its field.</summary>
    public CallInContext? Call { get; init; }

    /// <summary>Its class, when the entry names none.</summary>
    public ClassValue? DefaultClass { get; init; }

    private ClassValue? Class =>
        injection.Types.Select(Named).FirstOrDefault(type => type is not null) ?? DefaultClass;

    private Value PlainInstance => Class?.Instance ?? Value.Unknown;

    private IEnumerable<Value> Instances => injection.Types.Select(name => Named(name)?.Instance ?? Value.Unknown);

    private Value FirstArgument => Call is var (call, context) && call.Argument(0, "to") is { } first
        ? context.Evaluate(first)
        : Value.Unknown;

    public Value Build() => injection.Shape switch
    {
        InjectedShape.List => environment.Builtin("list", _ => PlainInstance),
        InjectedShape.Tuple => Tuple([.. Instances]),
        InjectedShape.Either => Value.Union([.. Instances, Value.Unknown]),
        InjectedShape.Class => Class ?? Value.Unknown,
        InjectedShape.Argument => Argument().Or(() => PlainInstance),
        InjectedShape.Pair => Tuple([Argument(), Value.Unknown]),
        InjectedShape.Iterator => new YieldingValue(Protocol.Element, Argument),
        InjectedShape.Subscript => IsSliced() ? Receiver ?? Value.Unknown : Argument(),
        InjectedShape.Subclass => Subclass(),
        _ => Instance(),
    };

    private Value Instance()
    {
        if (injection.Argument == InjectedArgument.None || Class is not { } type)
        {
            return PlainInstance;
        }

        return new InstanceValue(type, _ => Argument());
    }

    private Value Argument() => injection.Argument switch
    {
        InjectedArgument.Receiver => InstanceOf(Receiver ?? Value.Unknown),
        InjectedArgument.ReceiverArgument when Receiver is InstanceValue instance => instance.Argument(0),
        InjectedArgument.FirstArgument when FirstArgument is ClassValue type => type.Instance,
        _ => Value.Unknown,
    };

    private static Value InstanceOf(Value value) => value is ClassValue type ? type.Instance : value;

    private Value Tuple(Value[] items)
    {
        if (environment.PythonClass("builtins", "tuple") is not { } tuple)
        {
            return Value.Unknown;
        }

        return new InstanceValue(tuple, position => items[position], items.Length);
    }

    private bool IsSliced() => FirstArgument is InstanceValue { Class.FullName: "builtins.slice" };

    private Value Subclass()
    {
        if (Receiver is not ClassValue first || FirstArgument is not ClassValue second)
        {
            return Value.Unknown;
        }

        var name = $"{first.Declaration.Name}From{second.Declaration.Name}";
        var declaration = new ClassDeclaration(name, 0) { Bases = [new ValueTerm(first), new ValueTerm(second)] };
        return first.Module.ClassOf(declaration);
    }

    private ClassValue? Named(string dotted)
    {
        var dot = dotted.LastIndexOf('.');
        var module = environment.Importer.Import(dotted[..dot]).Value;
        return Members.Find(module, dotted[(dot + 1)..]).Value as ClassValue;
    }
}
