using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What a function returns: by its annotation where that says something, and else by its body.</summary>
internal static class FunctionResults
{
    /// <summary>How deep inside a returned expression an argument is looked for.</summary>
    private const int DeepestArgument = 4;

    /// <param name="site">Null when Python itself makes the call, as it does for a property.</param>
    public static Value Of(FunctionValue function, CallInContext? site)
    {
        var isProperty = function.Decoration.Kind == MethodKind.Property;
        var definitions = isProperty ? [function.Definitions[0]] : Overloads.Matching(function, site);
        var result = function.Context.Join(definitions.Select(definition => Of(function, definition, site)));

        // Overloads that return `Any` may have an implementation whose body says more.
        var mayLearnMore = function.Module.Environment.IsWholeProgram && !isProperty && !result.IsKnown;
        if (mayLearnMore && !definitions.Contains(function.Declaration))
        {
            return Of(function, function.Declaration, site);
        }

        return result;
    }

    private static Value Of(FunctionValue function, FunctionDeclaration definition, CallInContext? site)
    {
        var evaluator = function.Module.Environment.Evaluator;
        if (NeedsArguments(function, definition)
            && evaluator.FollowCall(definition, () => Run(function, definition, site)) is { } result)
        {
            return result;
        }

        // A closure or an instance with type arguments is made afresh each time, so recursion through it never ends.
        var general = function.Generalised;
        var open = CallResults.Open(general.Context);
        return evaluator.ResultOf(general, definition, () => Run(general, definition, open));
    }

    /// <summary>
    /// Arguments are followed into decorators, factories and annotated functions, where they are cheap and decide the
    /// result. Following them through every body would cost far more than it finds.
    /// </summary>
    private static bool NeedsArguments(FunctionValue function, FunctionDeclaration definition)
    {
        if (definition.Returns is not null || function.Context.Invocation is not null)
        {
            return true;
        }

        if (function.Receiver is InstanceValue { IsPlain: false })
        {
            return true;
        }

        var isWholeProgram = function.Module.Environment.IsWholeProgram;
        return definition.Body.Exits.Any(exit => PassesOn(exit.Value, isWholeProgram, 0));
    }

    /// <summary>Whether a result is an argument or a closure, or is made by calling one.</summary>
    /// <param name="orDerived">Also when it is only taken from an argument, as <c>query.filter(...)</c> is.</param>
    private static bool PassesOn(Term result, bool orDerived, int depth)
    {
        return depth < DeepestArgument && result switch
        {
            FunctionTerm => true,
            ParameterTerm parameter => parameter.Position > 0 || parameter.Function.Owner is null,
            CallTerm call when SyntacticNames.Last(call.Callee) == "namedtuple" => true,
            CallTerm call => Inner(call.Callee) || (orDerived && call.Arguments.Any(one => Inner(one.Value))),
            ChoiceTerm choice => Inner(choice.Then) || Inner(choice.Else),
            MemberTerm member => orDerived && PassesOn(member.Receiver, orDerived, depth),
            IndexTerm index => orDerived && Inner(index.Receiver),
            ProtocolTerm protocol => orDerived && Inner(protocol.Operand),
            CollectionTerm collection => orDerived && collection.Items.Take(DeepestArgument).Any(Inner),
            _ => false,
        };

        bool Inner(Term part) => PassesOn(part, orDerived, depth + 1);
    }

    private static Value Run(FunctionValue function, FunctionDeclaration definition, CallInContext? site)
    {
        var context = function.Enter(definition, site);
        if (function.Decoration.Manages is { } manager)
        {
            return new YieldingValue(manager, () => Yielded(definition, context));
        }

        if (definition.Body.IsGenerator)
        {
            var declared = definition.Returns is { } annotation ? Annotations.Of(annotation, context) : Value.Unknown;
            return declared.Or(() => new YieldingValue(Iteration(definition), () => FromBody(definition, context)));
        }

        if (definition.IsAsync)
        {
            return new YieldingValue(Protocol.Await, () => Returned(function, definition, site, context));
        }

        return Returned(function, definition, site, context);
    }

    /// <summary>What a generator yields.</summary>
    public static Value Yielded(FunctionDeclaration generator, EvaluationContext context)
    {
        if (generator.Returns is not { } annotation)
        {
            return FromBody(generator, context);
        }

        return Operators.Through(Iteration(generator), Annotations.Of(annotation, context), context);
    }

    public static Value FromBody(FunctionDeclaration definition, EvaluationContext context)
    {
        var exits = definition.Body.Exits;
        if (exits.IsEmpty)
        {
            return Value.Unknown;
        }

        var result = context.Join(exits.Select(exit => Narrowing.Apply(exit.Guard, holds: true, exit.Value, context)));
        var isPartlyKnown = context.Module.Source.IsProject && result.IsPartlyKnown;
        return isPartlyKnown && exits.Any(exit => InstallationTests.Include(exit.Guard, context))
            ? Value.Unknown
            : result;
    }

    private static Protocol Iteration(FunctionDeclaration generator) =>
        generator.IsAsync ? Protocol.AsyncElement : Protocol.Element;

    private static Value Returned(
        FunctionValue function, FunctionDeclaration definition, CallInContext? site, EvaluationContext context)
    {
        if (definition.Returns is not { } annotation)
        {
            return FromStub(function, site) ?? FromBody(definition, context);
        }

        var typed = Annotations.Of(annotation, context);
        if (typed == Value.None || (typed.IsKnown && typed is not CallableValue))
        {
            return typed;
        }

        // An annotation that says nothing, such as that of a decorator's factory, leaves the body to speak.
        var makesFunction = definition.Body.Exits.Any(exit => exit.Value is FunctionTerm);
        if (makesFunction && FromBody(definition, context) is FunctionValue made)
        {
            return made;
        }

        if (typed is CallableValue)
        {
            return typed;
        }

        return context.Environment.IsWholeProgram ? FromBody(definition, context) : Value.Unknown;
    }

    /// <summary>What the module's stub says that an unannotated function or method returns.</summary>
    private static Value? FromStub(FunctionValue function, CallInContext? site)
    {
        if (function.Module.Stub is not { } stub)
        {
            return null;
        }

        var declaration = function.Declaration;
        var owner = declaration.Owner is { } type ? function.Module.ClassOf(type).InOwnStub : null;
        var names = declaration.Owner is null ? stub.Summary?.Names : owner?.Declaration.Members;
        if (names?.GetValueOrDefault(declaration.Name) is not { Value: FunctionTerm described } stubbed)
        {
            return null;
        }

        var context = new Symbol(stubbed, stub, owner, function.Receiver).Context;
        var result = Of(new FunctionValue(described.Function, context, function.Receiver), site);
        var isUsable = result is InstanceValue || (result.IsKnown && context.Environment.IsWholeProgram);
        return isUsable ? result : null;
    }
}
