using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>
/// Libraries gain annotations as they age. Where an old release does not show what one of its functions or attributes
/// gives, the newest may, and the old release's class of that name is taken for the answer.
/// </summary>
internal static class Hindsight
{
    public static Value Improve(Value value, Term term, Frame frame)
    {
        var (module, world) = (frame.Module, frame.World);
        if (!module.Shelf.IsProject || term is not (MemberTerm or CallTerm or ProtocolTerm)
            || !IsUnclear(value, term) || world.Selection.IsNewest || frame.Invocation is not null
            || !ComesFromDependency(term, frame))
        {
            return value;
        }

        return Older(Newest(module).Evaluate(term), world) is { } older
            ? Value.Union(value.Alternatives.Remove(Value.Unknown).Add(older))
            : value;
    }

    /// <summary>What a dependency's decorator makes of one of the project's functions.</summary>
    public static Value Replacement(FunctionValue function)
    {
        var (made, world) = (Decoration.Replacement(function), function.Module.World);
        if (made.IsKnown || !function.Module.Shelf.IsProject || world.Selection.IsNewest)
        {
            return made;
        }

        var outer = function.Decoration.Wrappers[0];
        return IsTheirs((outer as CallTerm)?.Callee ?? outer, function.Frame)
            ? Older(Decoration.Replacement(new(function.Declaration, Newest(function.Module))), world) ?? made
            : made;
    }

    /// <summary>One way of setting it is not understood, or it is an attribute only seen to start as None.</summary>
    private static bool IsUnclear(Value value, Term term) => value is UnionValue several
        ? several.Alternatives.Contains(Value.Unknown)
        : value == Value.Unknown || value == Value.None && term is MemberTerm;

    private static Frame Newest(Module module) =>
        module.World.Universe.Newest.Importer.Load(module.Shelf, module.Files!).Frame;

    private static InstanceValue? Older(Value newest, World world)
    {
        return newest.Sole is InstanceValue { Class: { Module.Shelf.Dependency: not null } type }
            ? (Named(type.FullName) ?? Named(PublicNames.Of(type)))?.Instance
            : null;

        ClassValue? Named(string name) => DottedNames.Find(name, world) is { IsPresent: true } found
            ? found.Value as ClassValue
            : null;
    }

    /// <summary>What the old release lacks altogether is a finding of its own, and gives nothing.</summary>
    private static bool ComesFromDependency(Term term, Frame frame) => term switch
    {
        ProtocolTerm { Operand: var operand } => IsTheirs(frame.Evaluate(operand))
            || operand is MemberTerm or CallTerm && ComesFromDependency(operand, frame),
        CallTerm call => IsTheirs(frame.Evaluate(call.Callee)) || IsTheirs(call.Callee, frame),
        _ => IsTheirs(term, frame),
    };

    private static bool IsTheirs(Value value) => value is InstanceValue { Class.Module.Shelf.Dependency: not null };

    private static bool IsTheirs(Term reference, Frame frame) =>
        Definitions.SymbolOf(new Placed(reference, frame)) is { } symbol
        && Definitions.Origins(symbol).Any(origin => origin.Module.Shelf.Dependency is not null);
}
