using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Carries values from other environments into one, by finding the classes of the same names.</summary>
internal sealed class ValueTranslator(PythonEnvironment target)
{
    private readonly Dictionary<ClassValue, ClassValue?> _classes = [];

    /// <summary>The value in the target. Whatever has no counterpart there is unknown.</summary>
    public Value Translate(Value value) => Value.Union(value.Alternatives.Select(TranslateOne));

    private Value TranslateOne(Value value) => value switch
    {
        NamedValue => value,
        ClassValue type => Counterpart(type) ?? Value.Unknown,
        InstanceValue instance => Counterpart(instance) ?? Value.Unknown,
        Module module => Counterpart(module) ?? Value.Unknown,
        SuperValue super when Counterpart(super.After) is { } after => new SuperValue(after, Translate(super.Self)),
        FunctionValue function => Counterpart(function),
        CallableValue callable => new CallableValue(() => Translate(callable.Result)),
        YieldingValue yielding =>
            new YieldingValue(yielding.Protocol, () => Translate(yielding.Through(yielding.Protocol))),
        _ => Value.Unknown,
    };

    private InstanceValue? Counterpart(InstanceValue instance)
    {
        if (Counterpart(instance.Class) is not { } type)
        {
            return null;
        }

        if (instance.IsPlain)
        {
            return type.Instance;
        }

        return new InstanceValue(type, position => Translate(instance.Item(position)), instance.Length);
    }

    private Module? Counterpart(Module module) => module.Source.IsProject
        ? target.Importer.Load(module.Source, module.Files!)
        : target.Importer.Import(module.Name).Module;

    private Value Counterpart(FunctionValue function)
    {
        if (function.Receiver is { } receiver)
        {
            return Members.Find(TranslateOne(receiver), function.Declaration.Name).Value;
        }

        if (Counterpart(function.Module) is not { } module)
        {
            return Value.Unknown;
        }

        return module.Source.IsProject
            ? new FunctionValue(function.Declaration, module.Context)
            : ModuleLookup.Find(module, function.Declaration.Name).Value;
    }

    private ClassValue? Counterpart(ClassValue type)
    {
        if (type.Module.Source.IsProject)
        {
            return Counterpart(type.Module)!.ClassOf(type.Declaration);
        }

        if (!_classes.TryGetValue(type, out var found))
        {
            // A class may have moved between modules, and still be exported under the same name.
            found = Named(type.FullName) ?? Named(PublicNames.Of(type));
            _classes[type] = found;
        }

        return found;
    }

    private ClassValue? Named(string dotted) => DottedNames.Find(dotted, target).Value as ClassValue;
}
