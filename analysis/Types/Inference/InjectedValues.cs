using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;

namespace Floorwalker.Analysis.Types;

/// <summary>Applies <see cref="FrameworkInjections"/>. It knows the routes, and the table knows the frameworks.</summary>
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

        return FrameworkInjections.ByName[name].Concat(FrameworkInjections.ByName[""])
            .FirstOrDefault(handover => Applies(handover, term, context.Module)) is { } found
                ? Handed(found, context.Environment)
                : Value.Unknown;
    }

    /// <summary>What a <c>yield</c> gives back to a function, by the keywords of its decorators.</summary>
    public static Value Received(FunctionDeclaration function, PythonEnvironment environment) => function.Decorators.OfType<CallTerm>()
        .SelectMany(decorator => decorator.Arguments).Where(argument => ReferenceEquals(argument.Value, Term.True))
        .SelectMany(argument => FrameworkInjections.ByName[argument.Keyword ?? ""])
        .FirstOrDefault(handover => handover.Route == InjectionKind.Yield) is { } found ? Handed(found, environment) : Value.Unknown;

    /// <summary>What a framework puts on a class under a name that the class does not spell.</summary>
    public static Value Supplied(ClassValue type, string name) => FrameworkInjections.ByName[name].FirstOrDefault(
        handover => handover.Route == InjectionKind.Class && type.Inherits(handover.Holder) && !type.Mro.Contains(null))
        is { } found ? Handed(found, type.Module.Environment) : Value.Unknown;

    public static Value? Attribute(Symbol symbol) => FrameworkInjections.ByName[symbol.Name]
        .Where(handover => handover.Route == InjectionKind.Attribute && handover.Holder == symbol.Owner?.FullName)
        .Select(handover => Handed(handover, symbol.Module.Environment))
        .FirstOrDefault();

    /// <summary>The dotted name that would specify a function, were it a hook.</summary>
    public static string? Hook(FunctionDeclaration function) => FrameworkInjections.HookSpecifications
        .Where(hooks => function.Name.StartsWith(hooks.Prefix, StringComparison.Ordinal))
        .Select(hooks => $"{hooks.Module}.{function.Name}").FirstOrDefault();

    private static bool Applies(FrameworkInjection handover, ParameterTerm term, Module module)
    {
        var function = term.Function;
        return handover.Route switch
        {
            InjectionKind.Fixture => Fixtures.Fill(function, handover.Name),
            InjectionKind.Callback => term.Position <= 1 && IsCallback(function, handover, module),
            InjectionKind.Hook => function.Name.StartsWith(handover.Holder, StringComparison.Ordinal),
            InjectionKind.Plugin => function is { Name: "__init__", Owner: { } plugin }
                && plugin.Members.Keys.Any(name => name.StartsWith(handover.Holder, StringComparison.Ordinal)),
            InjectionKind.Decorator => term.Position == (function.Owner is null ? 0 : 1)
                && function.Decorators.LastOrDefault(one => one is not CallTerm) is { } nearest
                && module.Context.Evaluate(nearest).FullName == handover.Holder,
            InjectionKind.Method => function.Owner is { } owner && module.ClassOf(owner).Inherits(handover.Holder)
                && IsHandedByHolder(module.ClassOf(owner), handover),
            _ => false,
        };
    }

    /// <summary>A class between the holder and the project may hand over something else, as REST views do.</summary>
    private static bool IsHandedByHolder(ClassValue type, FrameworkInjection handover) =>
        !type.Mro.Contains(null) && type.Lineage.All(ancestor =>
            ancestor.FullName == handover.Holder || !ancestor.Declaration.Attributes.ContainsKey(handover.Name));

    /// <summary>Whether one of the module's decorators is given a function under a keyword.</summary>
    private static bool IsCallback(FunctionDeclaration function, FrameworkInjection handover, Module module) =>
        module.Summary?.Names.Values.Select(declaration => declaration.Value).OfType<FunctionTerm>()
            .SelectMany(command => command.Function.Decorators).OfType<CallTerm>()
            .Any(call => (call.Argument(-1, "callback") as FunctionTerm)?.Function == function
                && module.Context.Evaluate(call.Callee).FullName == handover.Holder) == true;

    private static Value Handed(FrameworkInjection handover, PythonEnvironment environment)
    {
        var instance = handover.Types
            .Select(name => Named(name, environment))
            .OfType<ClassValue>().FirstOrDefault()?.Instance ?? Value.Unknown;
        return handover.IsList ? environment.Builtin("list", _ => instance) : instance;
    }

    private static Value Named(string dotted, PythonEnvironment environment)
    {
        var dot = dotted.LastIndexOf('.');
        return Members.Find(environment.Importer.Import(dotted[..dot]).Value, dotted[(dot + 1)..]).Value;
    }
}
