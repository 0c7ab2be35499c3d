using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>A declaration, where it was found and through what.</summary>
/// <param name="Owner">The class that declares it, for a member.</param>
/// <param name="Receiver">The instance or the class in which it was sought.</param>
internal sealed record Symbol(Declaration Declaration, Module Module, ClassValue? Owner = null, Value? Receiver = null)
{
    public string Name => Declaration.Name;

    public string FullName => $"{Owner?.FullName ?? Module.Name}.{Name}";

    /// <summary>The context in which the declaration's terms are evaluated.</summary>
    public EvaluationContext Context =>
        field ??= Owner is null ? Module.Context : Owner.ContextFor(Receiver ?? Owner.Instance);

    /// <summary>What reading the name gives.</summary>
    public Value Value => Owner is null ? ModuleLookup.ValueOf(this) : Module.Environment.Evaluator.Read(this);

    /// <summary>The declaration's value by its annotation, or else by what was assigned.</summary>
    public Value Declared
    {
        get
        {
            if (Declaration.Annotation is not { } annotation)
            {
                return Context.Evaluate(Declaration.Value);
            }

            var assigned = Declaration.Value is TypedTerm typed ? typed.Assigned : Declaration.Value;
            return Annotations.Declared(annotation, assigned, Context);
        }
    }

    /// <summary>Another declaration of the same name in the same place.</summary>
    public Symbol As(Declaration other) => new(other, Module, Owner, Receiver);
}
