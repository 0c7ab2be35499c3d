using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What the terms of a module are evaluated against: the module, and any receiver and arguments.</summary>
internal sealed class EvaluationContext(Module module, EvaluationContext? outer = null)
{
    public Module Module { get; } = module;

    /// <summary>For a closure, the context of the call that made it.</summary>
    public EvaluationContext? Outer { get; } = outer;

    /// <summary>The instance or the class through which a member of <see cref="Owner"/> was reached.</summary>
    public Value? Self { get; init; }

    public ClassValue? Owner { get; init; }

    /// <summary>The function that is being called, and with what.</summary>
    public ArgumentBinding? Invocation { get; init; }

    /// <summary>The terms that have been evaluated here.</summary>
    public Dictionary<Term, Query> Values => field ??= new(ReferenceEqualityComparer.Instance);

    /// <summary>The computed names that have been worked out here.</summary>
    public Dictionary<Term, StringSet> Names => field ??= new(ReferenceEqualityComparer.Instance);

    public PythonEnvironment Environment => Module.Environment;

    public Value Evaluate(Term term) => Environment.Evaluator.Evaluate(term, this);

    /// <summary>
    /// One of several values. Whole-program inference keeps what is known of them when some are unknown; otherwise the
    /// first that is unknown ends the work.
    /// </summary>
    public Value Join(IEnumerable<Value> values) =>
        Environment.IsWholeProgram ? Value.Union(values) : Value.AllKnown(values);

    public IEnumerable<EvaluationContext> Outwards()
    {
        for (var context = this; context is not null; context = context.Outer)
        {
            yield return context;
        }
    }

    public ArgumentBinding? InvocationOf(FunctionDeclaration function) =>
        Invocation?.Function == function ? Invocation : Outer?.InvocationOf(function);
}
