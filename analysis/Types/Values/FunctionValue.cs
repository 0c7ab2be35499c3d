using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>A function in one environment, with its overloads.</summary>
/// <param name="receiver">The instance or the class through which it was reached, when it is a method.</param>
/// <param name="isBare">It is the function as its innermost decorator gets it.</param>
internal sealed class FunctionValue(
    FunctionDeclaration declaration, EvaluationContext context, Value? receiver = null, bool isBare = false) : Value
{
    /// <summary>A chain of earlier definitions longer than this is not followed.</summary>
    private const int MostDefinitions = 256;

    /// <summary>The last definition of its name.</summary>
    public FunctionDeclaration Declaration { get; } = declaration;

    public EvaluationContext Context { get; } = context;

    public Value? Receiver { get; } = receiver;

    public Module Module => Context.Module;

    public override string FullName => Declaration.Owner is { } owner
        ? $"{Module.Name}.{owner.QualifiedName}.{Declaration.Name}"
        : $"{Module.Name}.{Declaration.Name}";

    public Decoration Decoration
    {
        get => field ??= Decoration.Of(Declaration, Context, isBare);
        private init;
    }

    /// <summary>The definitions that make it up, in order: its overloads, or a property's getter and setter.</summary>
    public IReadOnlyList<FunctionDeclaration> Definitions => field ??= Gather();

    /// <summary>The signatures that a call may have: its overloads, or else its one definition.</summary>
    public IReadOnlyList<FunctionDeclaration> Signatures => field ??=
        Definitions.Where(IsOverload).ToList() is { Count: > 0 } overloads ? overloads : [Declaration];

    /// <summary>What fills the first parameter when it is called.</summary>
    public Value? Bound => (Decoration.Kind, Receiver) switch
    {
        (MethodKind.Static, _) or (MethodKind.Plain or MethodKind.Property, ClassValue) => null,
        (MethodKind.Class, InstanceValue instance) => instance.Class,
        _ => Receiver,
    };

    /// <summary>The function as its innermost decorator gets it.</summary>
    public FunctionValue Undecorated => new(Declaration, Context, Receiver, isBare: true);

    /// <summary>The function without the call that made it, and without its receiver's type arguments.</summary>
    public FunctionValue Generalised
    {
        get
        {
            var receiver = Receiver is InstanceValue instance ? instance.Class.Instance : Receiver;
            var context = Module.Context;
            if (Declaration.Owner is { } owner && receiver is not null)
            {
                context = Module.ClassOf(owner).ContextFor(receiver);
            }

            return new FunctionValue(Declaration, context, receiver, isBare) { Decoration = Decoration };
        }
    }

    public FunctionValue Through(Value through) => new(Declaration, Context, through, isBare);

    /// <summary>The method that <c>name = classmethod(name)</c> or <c>staticmethod(name)</c> makes of it.</summary>
    public FunctionValue As(MethodKind kind, Value through) =>
        new(Declaration, Context, through, isBare) { Decoration = Decoration with { Kind = kind } };

    public EvaluationContext Enter(FunctionDeclaration definition, CallInContext? site) =>
        new(Module, Context) { Invocation = new ArgumentBinding(definition, site, Bound) };

    public bool IsOverload(FunctionDeclaration definition) => definition.Decorators.Any(
        decorator => Module.Context.Evaluate(decorator).Alternatives.Any(value => value.FullName == "typing.overload"));

    protected override bool IsAlike(Value other) =>
        other is FunctionValue function && function.Declaration == Declaration && function.Context == Context;

    private List<FunctionDeclaration> Gather()
    {
        var found = new List<FunctionDeclaration> { Declaration };
        for (var i = 0; i < found.Count && found.Count < MostDefinitions; i++)
        {
            var isAccessor = Decoration.IsAccessor(found[i]);
            found.AddRange(Earlier(found[i].Previous)
                .Where(earlier => !found.Contains(earlier) && (isAccessor || IsOverload(earlier))));
        }

        found.Reverse();
        return found;
    }

    private static ImmutableArray<FunctionDeclaration> Earlier(Term? previous) => previous switch
    {
        FunctionTerm function => [function.Function],
        ChoiceTerm { Then: not ChoiceTerm } choice => [.. Earlier(choice.Then), .. Earlier(choice.Else)],
        _ => [],
    };
}
