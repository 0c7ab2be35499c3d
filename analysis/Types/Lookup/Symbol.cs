using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>A declaration, where it was found and through what.</summary>
/// <param name="Owner">The class that declares it, for a member.</param>
/// <param name="Receiver">The instance or the class in which it was sought.</param>
internal sealed record Symbol(Declaration Declaration, Module Module, ClassValue? Owner = null, Value? Receiver = null)
{
    public string Name => Declaration.Name;

    public string FullName => $"{Owner?.FullName ?? Module.Name}.{Name}";

    /// <summary>Another declaration of the same name in the same place.</summary>
    public Symbol As(Declaration other) => new(other, Module, Owner, Receiver);

    /// <summary>The frame in which the declaration's terms mean something.</summary>
    public EvaluationContext Context => field ??= Owner is null
        ? Module.Context
        : Receiver == Owner.Instance ? Owner.Context
        : new EvaluationContext(Module, Module.Context) { Self = Receiver, Owner = Owner };

    public Value Value => field ??= Owner is null ? ModuleLookup.ValueOf(this) : Module.Environment.Evaluator.Read(this);

    /// <summary>The declaration's value by its annotation, or else by what was assigned.</summary>
    public Value Declared => Declaration.Annotation is { } annotation
        ? Annotations.Declared(annotation, Declaration.Value is TypedTerm typed ? typed.Assigned : Declaration.Value, Context)
        : Context.Evaluate(Declaration.Value);
}
