using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds what a function is passed when the project hands it to something else that calls it.</summary>
internal sealed class CallbackArguments(ProjectFlows flows, ParameterTerm term, Module module)
{
    /// <summary>How many of the calls that are handed the function are examined.</summary>
    private const int MostCalls = 8;

    private readonly FunctionDeclaration _function = term.Function;

    /// <summary>The parameter's place among the arguments, which leave out <c>self</c>.</summary>
    private int Position => _function.Owner is null ? term.Position : term.Position - 1;

    public IEnumerable<Value> Find()
    {
        if (Position < 0 || flows.UsesIn(module) is not { } file)
        {
            return [];
        }

        var handing = file.AllCalls.Select(use => use.Call).Where(call => call.Arguments.Any(IsTheFunction));
        return handing.Take(MostCalls).Select(FromCall).Concat(_function.Decorators.Select(FromDecorator));
    }

    private bool IsTheFunction(ArgumentTerm argument) => IsTheFunction(argument.Value);

    private bool IsTheFunction(Term value) => value switch
    {
        FunctionTerm given => given.Function.Line == _function.Line && given.Function.Name == _function.Name,
        GlobalTerm global => _function.Owner is null && global.Name == _function.Name,
        MemberTerm { Receiver: ParameterTerm { Position: 0 } self } method =>
            method.Name == _function.Name && self.Function.Owner?.Line == _function.Owner?.Line,
        _ => false,
    };

    private Value FromCall(CallTerm call)
    {
        var context = module.Context;
        var callee = context.Evaluate(call.Callee);
        var following = IsTheFunction(call.Arguments[0]) ? call.Argument(Position + 1, term.Parameter.Name) : null;
        return callee.FullName switch
        {
            "functools.partial" when following is not null => context.Evaluate(following),
            "builtins.map" or "builtins.filter" when following is not null =>
                context.Evaluate(new ProtocolTerm(Protocol.Element, following)),
            _ => callee.Map(one => FromAnnotation(one, call)),
        };
    }

    private Value FromDecorator(Term decorator)
    {
        var argument = new ArgumentTerm(ArgumentKind.Positional, null, new FunctionTerm(_function));
        return _function.Owner is null ? FromCall(new CallTerm(decorator, [argument])) : Value.Unknown;
    }

    /// <summary>The callee declares what it calls the function with, as <c>on: Callable[[Event], None]</c>.</summary>
    private Value FromAnnotation(Value callee, CallTerm call)
    {
        var method = callee is ClassValue type ? ClassLookup.Declared(type, "__init__")?.Value : callee;
        if (method is not FunctionValue function)
        {
            return Value.Unknown;
        }

        var entered = function.Enter(function.Signatures[0], new CallInContext(call, module.Context));
        foreach (var (position, parameter) in function.Signatures[0].Parameters.Index())
        {
            if (parameter.Annotation is { } annotation
                && entered.Invocation!.Argument(position) is { } argument
                && IsTheFunction(argument.Term))
            {
                return DeclaredArgument(Definitions.Follow(new TermInContext(annotation, entered)));
            }
        }

        return Value.Unknown;
    }

    private Value DeclaredArgument(TermInContext annotation) => annotation.Term switch
    {
        IndexTerm { Arguments: [CollectionTerm { Kind: CollectionKind.List } taken, _] }
            when Position < taken.Items.Length => Annotations.Of(taken.Items[Position], annotation.Context),
        IndexTerm { Arguments: [IndexTerm optional] } => DeclaredArgument(annotation with { Term = optional }),
        OperationTerm { Operator: "|", Operands: [IndexTerm first, _] } =>
            DeclaredArgument(annotation with { Term = first }),
        _ => Value.Unknown,
    };
}
