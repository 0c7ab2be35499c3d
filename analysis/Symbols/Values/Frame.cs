using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>What the terms of a module are evaluated against: the module, and any receiver and arguments.</summary>
internal sealed class Frame(Module module, Frame? outer = null)
{
    public Module Module { get; } = module;

    /// <summary>For a closure, the frame of the call that made it.</summary>
    public Frame? Outer { get; } = outer;

    /// <summary>The instance or the class through which a member of <see cref="Owner"/> was reached.</summary>
    public Value? Self { get; init; }

    public ClassValue? Owner { get; init; }

    /// <summary>The function that is being called, and with what.</summary>
    public Invocation? Invocation { get; init; }

    /// <summary>The terms that have been evaluated here.</summary>
    public Dictionary<Term, Value> Values => field ??= new(ReferenceEqualityComparer.Instance);

    /// <summary>The computed names that have been worked out here.</summary>
    public Dictionary<Term, Patterns> Names => field ??= new(ReferenceEqualityComparer.Instance);

    public World World => Module.World;

    public Value Evaluate(Term term) => World.Evaluator.Evaluate(term, this);

    public IEnumerable<Frame> Outwards()
    {
        for (var frame = this; frame is not null; frame = frame.Outer)
        {
            yield return frame;
        }
    }

    public Invocation? InvocationOf(FunctionDeclaration function) =>
        Invocation?.Function == function ? Invocation : Outer?.InvocationOf(function);
}
