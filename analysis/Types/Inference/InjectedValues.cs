using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds the entry of <see cref="FrameworkInjections"/> that applies to a parameter, member or call.</summary>
internal static class InjectedValues
{
    public static Value Parameter(ParameterTerm term, EvaluationContext context)
    {
        var name = term.Parameter.Name;
        if (!context.Module.Source.IsProject || term.Parameter.Default is not null)
        {
            return Value.Unknown;
        }

        if (Fixtures.Fill(term.Function, name) && Fixtures.Find(name, term.Function, context.Module) is { } own)
        {
            return Fixtures.Result(own);
        }

        var candidates = FrameworkInjections.ByName[name].Concat(FrameworkInjections.ByName[""]);
        var found = candidates.FirstOrDefault(
            injection => Applies(injection, context.Environment) && Fills(injection, term, context.Module));
        return found is null ? Value.Unknown : new InjectedObject(found, context.Environment).Build();
    }

    /// <summary>What a <c>yield</c> gives back to a function, by the keywords of its decorators.</summary>
    public static Value Received(FunctionDeclaration function, PythonEnvironment environment)
    {
        var found = function.Decorators.OfType<CallTerm>()
            .SelectMany(decorator => decorator.Arguments)
            .Where(argument => ReferenceEquals(argument.Value, Term.True))
            .SelectMany(argument => Named(argument.Keyword ?? "", InjectionKind.Yield, environment))
            .FirstOrDefault();
        return found is null ? Value.Unknown : new InjectedObject(found, environment).Build();
    }

    /// <summary>What a framework puts on a class or its instances under a name that the class does not spell.</summary>
    public static Value Supplied(Value receiver, string name)
    {
        var type = receiver.ReceiverClass;
        if (type is null || (type.HasUnknownBase && !type.Module.Environment.IsWholeProgram))
        {
            return Value.Unknown;
        }

        var environment = type.Module.Environment;
        var found = Named(name, InjectionKind.Class, environment).FirstOrDefault(one => type.Inherits(one.Holder));
        return found is null ? Value.Unknown : new InjectedObject(found, environment) { Receiver = type }.Build();
    }

    /// <summary>What any other attribute of an instance is likely to be.</summary>
    public static Value Undeclared(InstanceValue instance)
    {
        var environment = instance.Class.Module.Environment;
        var found = Named("", InjectionKind.Undeclared, environment)
            .FirstOrDefault(injection => instance.Class.Inherits(injection.Holder));
        return found is null ? Value.Unknown : new InjectedObject(found, environment).Build();
    }

    /// <summary>What a framework really keeps in an attribute that it declares; null for any other.</summary>
    public static Value? Attribute(Symbol symbol)
    {
        var environment = symbol.Module.Environment;
        var found = Named(symbol.Name, InjectionKind.Attribute, environment)
            .FirstOrDefault(injection => injection.Holder == symbol.Owner?.FullName);
        return found is null ? null : new InjectedObject(found, environment).Build();
    }

    /// <summary>What stands behind a module's proxy object; null for any other name.</summary>
    public static Value? Global(Module module, string name)
    {
        var found = Named(name, InjectionKind.Global, module.Environment)
            .FirstOrDefault(injection => injection.Holder == module.Name);
        return found is null ? null : new InjectedObject(found, module.Environment).Build();
    }

    /// <summary>What reading a field that a class's body declares gives; null for any other member.</summary>
    public static Value? Field(InstanceValue declared, Symbol member)
    {
        var environment = member.Module.Environment;
        var found = Named("", InjectionKind.Field, environment)
            .FirstOrDefault(injection => declared.Class.Inherits(injection.Holder));
        if (found is null)
        {
            return null;
        }

        return new InjectedObject(found, environment)
        {
            Receiver = member.Receiver,
            DefaultClass = declared.Class,
            Call = member.Declaration.Value is CallTerm call ? new CallInContext(call, member.Context) : null,
        }.Build();
    }

    /// <summary>What one of a framework's functions returns; null for any other.</summary>
    public static Value? Result(FunctionValue function, CallInContext site)
    {
        if (function.Module.Source.Dependency is null)
        {
            return null;
        }

        var environment = function.Module.Environment;
        var found = Named(function.Declaration.Name, InjectionKind.Result, environment)
            .FirstOrDefault(injection => function.FullName == $"{injection.Holder}.{injection.Name}");
        if (found is null)
        {
            return null;
        }

        return new InjectedObject(found, environment) { Receiver = function.Receiver, Call = site }.Build();
    }

    /// <summary>The dotted name that would specify a function, were it a hook.</summary>
    public static string? Hook(FunctionDeclaration function) => FrameworkInjections.HookSpecifications
        .Where(hooks => function.Name.StartsWith(hooks.Prefix, StringComparison.Ordinal))
        .Select(hooks => $"{hooks.Module}.{function.Name}")
        .FirstOrDefault();

    private static IEnumerable<FrameworkInjection> Named(string name, InjectionKind kind, PythonEnvironment environment)
    {
        if (!FrameworkInjections.ByName.Contains(name))
        {
            return [];
        }

        return FrameworkInjections.ByName[name].Where(one => one.Kind == kind && Applies(one, environment));
    }

    private static bool Applies(FrameworkInjection injection, PythonEnvironment environment) =>
        !injection.IsLikely || environment.IsWholeProgram;

    private static bool Fills(FrameworkInjection injection, ParameterTerm term, Module module)
    {
        var function = term.Function;
        return injection.Kind switch
        {
            InjectionKind.Fixture => Fixtures.Fill(function, injection.Name),
            InjectionKind.Callback => term.Position <= 1 && IsCallback(function, injection, module),
            InjectionKind.Hook => IsHook(function.Name),
            InjectionKind.Plugin =>
                function is { Name: "__init__", Owner: { } plugin } && plugin.Members.Keys.Any(IsHook),
            InjectionKind.Companion => function.Parameters.Any(other => other.Name == injection.Holder),
            InjectionKind.Decorator => IsFirstUnder(injection.Holder, term, module),
            InjectionKind.Method => function.Owner is { } owner && IsHandedByHolder(module.ClassOf(owner), injection),
            _ => false,
        };

        bool IsHook(string name) => name.StartsWith(injection.Holder, StringComparison.Ordinal);
    }

    /// <summary>Whether a parameter is the first, after any <c>self</c>, of a function with a decorator.</summary>
    private static bool IsFirstUnder(string decorator, ParameterTerm term, Module module)
    {
        var first = term.Function.Owner is null ? 0 : 1;
        return term.Position == first
            && term.Function.Decorators.LastOrDefault(one => one is not CallTerm) is { } nearest
            && module.Context.Evaluate(nearest).FullName == decorator;
    }

    /// <summary>A class between the holder and the project may hand over something else, as REST views do.</summary>
    private static bool IsHandedByHolder(ClassValue type, FrameworkInjection injection)
    {
        var others = type.Lineage.Where(ancestor => ancestor.FullName != injection.Holder);
        return type.Inherits(injection.Holder)
            && !type.HasUnknownBase
            && !others.Any(ancestor => ancestor.Declaration.Attributes.ContainsKey(injection.Name));
    }

    /// <summary>Whether one of the module's decorators is given a function as its <c>callback=</c>.</summary>
    private static bool IsCallback(FunctionDeclaration function, FrameworkInjection injection, Module module)
    {
        var declared = module.Summary?.Names.Values.Select(declaration => declaration.Value) ?? [];
        return declared.OfType<FunctionTerm>()
            .SelectMany(command => command.Function.Decorators)
            .OfType<CallTerm>()
            .Where(call => call.KeywordArgument("callback") is FunctionTerm given && given.Function == function)
            .Any(call => module.Context.Evaluate(call.Callee).FullName == injection.Holder);
    }
}
