using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>A value that is already worked out, for a call that Python makes rather than the source.</summary>
internal sealed record ValueTerm(Value Value) : Term;

/// <summary>Works out what terms come to in one environment. Cycles and runaway chains come to unknown.</summary>
internal sealed class Evaluator
{
    /// <summary>No real chain of definitions comes near this; a made-up one must not overflow the stack.</summary>
    private const int Deepest = 1_000;

    /// <summary>Calls that one question may follow with their arguments, since those can multiply.</summary>
    private const int MostCalls = 2_000;

    /// <summary>Terms that one question may evaluate. Past this its file is given up, so the check ends.</summary>
    private const int MostSteps = 1_000_000;

    private readonly HashSet<FunctionDeclaration> _running = [];
    private readonly HashSet<Declaration> _reading = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(FunctionDeclaration, EvaluationContext, Value?), Value> _results = [];
    private int _depth;
    private int _calls;
    private int _steps;

    public Value Evaluate(Term term, EvaluationContext context)
    {
        if (term is AtomTerm or ValueTerm)
        {
            return (term as ValueTerm)?.Value ?? (ReferenceEquals(term, Term.Unbound) ? Value.Nothing : Value.Unknown);
        }

        if (context.Values.TryGetValue(term, out var known) || _depth >= Deepest)
        {
            return known ?? Value.Unknown;
        }

        // What a cycle sees. Whatever is on it comes out unknown, at whichever point it was entered.
        context.Values[term] = Value.Unknown;
        (_calls, _steps) = _depth++ == 0 ? (0, 0) : (_calls, term is LiteralTerm ? _steps : _steps + 1);
        if (_steps > MostSteps)
        {
            throw new UnreadableException("working out its types takes too many steps");
        }

        var value = context.Values[term] = NewestReleaseFallback.Improve(Compute(term, context), term, context);
        _depth--;
        return value;
    }

    /// <summary>Works out what a function returns, unless that is what is being worked out already.</summary>
    public Value Run(FunctionDeclaration function, Func<Value> run)
    {
        // One without a body cannot call itself, but its arguments may call it, as in `list(list(items))`.
        if (++_calls > MostCalls || !function.Body.Outcomes.IsEmpty && !_running.Add(function))
        {
            return Value.Unknown;
        }

        var value = run();
        _running.Remove(function);
        return value;
    }

    /// <summary>The same, for a result that does not depend on the arguments and so is worked out once.</summary>
    public Value RunOnce(FunctionValue function, FunctionDeclaration definition, Func<Value> run)
    {
        var key = (definition, function.Context, function.Bound);
        if (!_results.TryGetValue(key, out var value))
        {
            _results[key] = Value.Unknown;
            _results[key] = value = run();
        }

        return value;
    }

    /// <summary>
    /// Works out a member's value, unless that is being worked out already. Each instance with type arguments reads it
    /// in a context of its own, where <c>self.count = self.count + 1</c> would never be seen to be a cycle.
    /// </summary>
    public Value Read(Symbol member)
    {
        if (!_reading.Add(member.Declaration))
        {
            return Value.Unknown;
        }

        var value = MemberValues.Of(member);
        _reading.Remove(member.Declaration);
        return value;
    }

    private static Value Compute(Term term, EvaluationContext context) => term switch
    {
        GlobalTerm { Name: "__name__" or "__file__" } => context.Environment.Builtin("str"),
        GlobalTerm global => ModuleLookup.Global(context.Module, global.Name).Value,
        MemberTerm member => Member(member, context),
        CallTerm call => CallResults.Evaluate(call, context),
        ModuleTerm module => context.Environment.Importer.Import(module, context.Module).Value
            .Or(() => module.Level == 0 ? new NamedValue(module.Name) : Value.Unknown),
        ParameterTerm parameter => Parameters.Evaluate(parameter, context),
        ClassTerm type => context.Module.ClassOf(type.Class),
        FunctionTerm function => new FunctionValue(function.Function, context),
        ChoiceTerm choice when SurelyImports(choice.Test, context) => context.Evaluate(choice.Then),
        ChoiceTerm choice when SyntacticNames.IsMainTest(choice.Test) && !context.Module.Source.IsProject =>
            context.Evaluate(choice.Else),
        ChoiceTerm choice => Value.Union([context.Evaluate(choice.Then), context.Evaluate(choice.Else)]),
        TypedTerm typed => Annotations.Declared(typed.Annotation, typed.Assigned, context),
        LiteralTerm literal => Literal(literal, context.Environment),
        CollectionTerm collection => Collection(collection, context),
        IndexTerm index => Operators.Index(index, context),
        OperationTerm operation => Operators.Evaluate(operation, context),
        ProtocolTerm protocol => Operators.Through(protocol.Protocol, context.Evaluate(protocol.Operand), context),
        SuperTerm super => new SuperValue(context.Module.ClassOf(super.Class), context.Evaluate(super.Self)),
        TypeVariableTerm variable => new TypeVariableValue(variable.Name),
        _ => Value.Unknown,
    };

    /// <summary>A tried import of what this Python has leaves its fallback out of the question.</summary>
    private static bool SurelyImports(Term test, EvaluationContext context) =>
        test is OperationTerm { Operator: OperationTerm.Succeeds } attempt && attempt.Operands.All(step => step switch
        {
            ModuleTerm module => context.Evaluate(module) is Module { Source.IsPython: true },
            MemberTerm { IsImport: true } name => Members.Find(name, context).IsPresent,
            _ => false,
        });

    private static Value Member(MemberTerm member, EvaluationContext context) =>
        context.Evaluate(member.Receiver).Map(receiver => receiver switch
        {
            NamedValue { FullName: { } name } when receiver != Value.None =>
                TypingForms.Find(name, member.Name, context.Environment) ?? new NamedValue($"{name}.{member.Name}"),
            Module module when TypingForms.Find(module.Name, member.Name, context.Environment) is { } form => form,
            _ => Members.Find(receiver, member, context) switch
            {
                { IsPresent: false } when receiver is ClassValue type => InjectedValues.Supplied(type, member.Name),
                var found => found.Value,
            },
        });

    private static Value Literal(LiteralTerm literal, PythonEnvironment environment) => literal.Kind switch
    {
        LiteralKind.None => Value.None,
        LiteralKind.Ellipsis => Value.Unknown,
        LiteralKind.String => environment.Builtin("str"),
        LiteralKind.Bytes => environment.Builtin("bytes"),
        LiteralKind.Bool => environment.Builtin("bool"),
        LiteralKind.Int => environment.Builtin("int"),
        LiteralKind.Float => environment.Builtin("float"),
        _ => environment.Builtin("complex"),
    };

    private static Value Collection(CollectionTerm collection, EvaluationContext context)
    {
        var items = collection.Items;
        var stride = collection.Kind == CollectionKind.Dict ? 2 : 1;
        return collection.Kind switch
        {
            CollectionKind.Tuple when !collection.IsRepeated
                && context.Environment.PythonClass("builtins", "tuple") is { } tuple =>
                new InstanceValue(tuple, position => context.Evaluate(items[position]), items.Length),
            CollectionKind.Tuple => context.Environment.Builtin("tuple", Items),
            CollectionKind.List => context.Environment.Builtin("list", Items),
            CollectionKind.Set => context.Environment.Builtin("set", Items),
            CollectionKind.Dict => context.Environment.Builtin("dict", Items),
            _ => new YieldingValue(Protocol.Element, () => Items(0)),
        };

        // An empty collection is there to be filled, by code that is not followed.
        Value Items(int position) => items.IsEmpty
            ? Value.Unknown
            : Value.AllKnown(items.Where((_, index) => index % stride == position).Select(context.Evaluate));
    }
}
