using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>Applies <see cref="Handovers"/>. It knows the routes, and the table knows the frameworks.</summary>
internal static class Frameworks
{
    public static Value Parameter(ParameterTerm term, Frame frame)
    {
        var name = term.Parameter.Name;
        if (!frame.Module.Shelf.IsProject || term.Parameter.Default is not null)
        {
            return Value.Unknown;
        }

        if (Fixtures.Fill(term.Function, name) && Fixtures.Find(name, term.Function, frame.Module) is { } own)
        {
            return Fixtures.Result(own);
        }

        return Handovers.ByName[name].Concat(Handovers.ByName[""])
            .FirstOrDefault(handover => Applies(handover, term, frame.Module)) is { } found
                ? Handed(found, frame.World)
                : Value.Unknown;
    }

    /// <summary>What a <c>yield</c> gives back to a function, by the keywords of its decorators.</summary>
    public static Value Received(FunctionDeclaration function, World world) => function.Decorators.OfType<CallTerm>()
        .SelectMany(decorator => decorator.Arguments).Where(argument => ReferenceEquals(argument.Value, Term.True))
        .SelectMany(argument => Handovers.ByName[argument.Keyword ?? ""])
        .FirstOrDefault(handover => handover.Route == Route.Yield) is { } found ? Handed(found, world) : Value.Unknown;

    /// <summary>What a framework puts on a class under a name that the class does not spell.</summary>
    public static Value Supplied(ClassValue type, string name) => Handovers.ByName[name].FirstOrDefault(
        handover => handover.Route == Route.Class && type.Inherits(handover.Holder) && !type.Order.Contains(null))
        is { } found ? Handed(found, type.Module.World) : Value.Unknown;

    public static Value? Attribute(Symbol symbol) => Handovers.ByName[symbol.Name]
        .Where(handover => handover.Route == Route.Attribute && handover.Holder == symbol.Owner?.FullName)
        .Select(handover => Handed(handover, symbol.Module.World))
        .FirstOrDefault();

    /// <summary>The dotted name that would specify a function, were it a hook.</summary>
    public static string? Hook(FunctionDeclaration function) => Handovers.HookSpecifications
        .Where(hooks => function.Name.StartsWith(hooks.Prefix, StringComparison.Ordinal))
        .Select(hooks => $"{hooks.Module}.{function.Name}").FirstOrDefault();

    private static bool Applies(Handover handover, ParameterTerm term, Module module)
    {
        var function = term.Function;
        return handover.Route switch
        {
            Route.Fixture => Fixtures.Fill(function, handover.Name),
            Route.Callback => term.Position <= 1 && IsCallback(function, handover, module),
            Route.Hook => function.Name.StartsWith(handover.Holder, StringComparison.Ordinal),
            Route.Plugin => function is { Name: "__init__", Owner: { } plugin }
                && plugin.Members.Keys.Any(name => name.StartsWith(handover.Holder, StringComparison.Ordinal)),
            Route.Decorator => term.Position == (function.Owner is null ? 0 : 1)
                && function.Decorators.LastOrDefault(one => one is not CallTerm) is { } nearest
                && module.Frame.Evaluate(nearest).FullName == handover.Holder,
            Route.Method => function.Owner is { } owner && module.ClassOf(owner).Inherits(handover.Holder)
                && IsHandedByHolder(module.ClassOf(owner), handover),
            _ => false,
        };
    }

    /// <summary>A class between the holder and the project may hand over something else, as REST views do.</summary>
    private static bool IsHandedByHolder(ClassValue type, Handover handover) =>
        !type.Order.Contains(null) && type.Lineage.All(ancestor =>
            ancestor.FullName == handover.Holder || !ancestor.Declaration.Attributes.ContainsKey(handover.Name));

    /// <summary>Whether one of the module's decorators is given a function under a keyword.</summary>
    private static bool IsCallback(FunctionDeclaration function, Handover handover, Module module) =>
        module.Summary?.Names.Values.Select(declaration => declaration.Value).OfType<FunctionTerm>()
            .SelectMany(command => command.Function.Decorators).OfType<CallTerm>()
            .Any(call => (call.Argument(-1, "callback") as FunctionTerm)?.Function == function
                && module.Frame.Evaluate(call.Callee).FullName == handover.Holder) == true;

    private static Value Handed(Handover handover, World world)
    {
        var instance = handover.Types
            .Select(name => Named(name, world))
            .OfType<ClassValue>().FirstOrDefault()?.Instance ?? Value.Unknown;
        return handover.IsList ? world.Builtin("list", _ => instance) : instance;
    }

    private static Value Named(string dotted, World world)
    {
        var dot = dotted.LastIndexOf('.');
        return Members.Find(world.Importer.Import(dotted[..dot]).Value, dotted[(dot + 1)..]).Value;
    }
}
