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

    public Decoration Decoration => field ??= Decoration.Of(Declaration, Context, isBare);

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

    public FunctionValue Through(Value through) => new(Declaration, Context, through, isBare);

    public EvaluationContext Enter(FunctionDeclaration definition, CallInContext? site) =>
        new(Module, Context) { Invocation = new ArgumentBinding(definition, site, Bound) };

    public bool IsOverload(FunctionDeclaration definition) => definition.Decorators.Any(
        decorator => Module.Context.Evaluate(decorator).Alternatives.Any(value => value.FullName == "typing.overload"));

    protected override bool IsSameAs(Value other) =>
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
