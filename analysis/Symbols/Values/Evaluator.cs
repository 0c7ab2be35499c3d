using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Symbols;

/// <summary>A value that is already worked out, for a call that Python makes rather than the source.</summary>
internal sealed record ValueTerm(Value Value) : Term;

/// <summary>Works out what terms come to in one world. Cycles and runaway chains come to unknown.</summary>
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
    private readonly Dictionary<(FunctionDeclaration, Frame, Value?), Value> _results = [];
    private int _depth;
    private int _calls;
    private int _steps;

    public Value Evaluate(Term term, Frame frame)
    {
        if (term is AtomTerm or ValueTerm)
        {
            return (term as ValueTerm)?.Value ?? (ReferenceEquals(term, Term.Unbound) ? Value.Nothing : Value.Unknown);
        }

        if (frame.Values.TryGetValue(term, out var known) || _depth >= Deepest)
        {
            return known ?? Value.Unknown;
        }

        // What a cycle sees. Whatever is on it comes out unknown, at whichever point it was entered.
        frame.Values[term] = Value.Unknown;
        (_calls, _steps) = _depth++ == 0 ? (0, 0) : (_calls, term is LiteralTerm ? _steps : _steps + 1);
        if (_steps > MostSteps)
        {
            throw new UnreadableException("working out its types takes too many steps");
        }

        var value = frame.Values[term] = Hindsight.Improve(Compute(term, frame), term, frame);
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
        var key = (definition, function.Frame, function.Bound);
        if (!_results.TryGetValue(key, out var value))
        {
            _results[key] = Value.Unknown;
            _results[key] = value = run();
        }

        return value;
    }

    /// <summary>
    /// Works out a member's value, unless that is being worked out already. Each instance with type arguments reads it
    /// in a frame of its own, where <c>self.count = self.count + 1</c> would never be seen to be a cycle.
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

    private static Value Compute(Term term, Frame frame) => term switch
    {
        GlobalTerm { Name: "__name__" or "__file__" } => frame.World.Builtin("str"),
        GlobalTerm global => ModuleLookup.Global(frame.Module, global.Name).Value,
        MemberTerm member => Member(member, frame),
        CallTerm call => Calls.Evaluate(call, frame),
        ModuleTerm module => frame.World.Importer.Import(module, frame.Module).Value
            .Or(() => module.Level == 0 ? new NamedValue(module.Name) : Value.Unknown),
        ParameterTerm parameter => Parameters.Evaluate(parameter, frame),
        ClassTerm type => frame.Module.ClassOf(type.Class),
        FunctionTerm function => new FunctionValue(function.Function, frame),
        ChoiceTerm choice when SurelyImports(choice.Test, frame) => frame.Evaluate(choice.Then),
        ChoiceTerm choice when Spelling.IsMainTest(choice.Test) && !frame.Module.Shelf.IsProject =>
            frame.Evaluate(choice.Else),
        ChoiceTerm choice => Value.Union([frame.Evaluate(choice.Then), frame.Evaluate(choice.Else)]),
        TypedTerm typed => Types.Declared(typed.Annotation, typed.Assigned, frame),
        LiteralTerm literal => Literal(literal, frame.World),
        CollectionTerm collection => Collection(collection, frame),
        IndexTerm index => Operators.Index(index, frame),
        OperationTerm operation => Operators.Evaluate(operation, frame),
        ProtocolTerm protocol => Operators.Through(protocol.Protocol, frame.Evaluate(protocol.Operand), frame),
        SuperTerm super => new SuperValue(frame.Module.ClassOf(super.Class), frame.Evaluate(super.Self)),
        TypeVariableTerm variable => new TypeVariableValue(variable.Name),
        _ => Value.Unknown,
    };

    /// <summary>A tried import of what this Python has leaves its fallback out of the question.</summary>
    private static bool SurelyImports(Term test, Frame frame) =>
        test is OperationTerm { Operator: OperationTerm.Succeeds } attempt && attempt.Operands.All(step => step switch
        {
            ModuleTerm module => frame.Evaluate(module) is Module { Shelf.IsPython: true },
            MemberTerm { IsImport: true } name => Members.Find(name, frame).IsPresent,
            _ => false,
        });

    private static Value Member(MemberTerm member, Frame frame) =>
        frame.Evaluate(member.Receiver).Map(receiver => receiver switch
        {
            NamedValue { FullName: { } name } when receiver != Value.None =>
                TypingForms.Find(name, member.Name, frame.World) ?? new NamedValue($"{name}.{member.Name}"),
            Module module when TypingForms.Find(module.Name, member.Name, frame.World) is { } form => form,
            _ => Members.Find(receiver, member, frame) switch
            {
                { IsPresent: false } when receiver is ClassValue type => Frameworks.Supplied(type, member.Name),
                var found => found.Value,
            },
        });

    private static Value Literal(LiteralTerm literal, World world) => literal.Kind switch
    {
        LiteralKind.None => Value.None,
        LiteralKind.Ellipsis => Value.Unknown,
        LiteralKind.String => world.Builtin("str"),
        LiteralKind.Bytes => world.Builtin("bytes"),
        LiteralKind.Bool => world.Builtin("bool"),
        LiteralKind.Int => world.Builtin("int"),
        LiteralKind.Float => world.Builtin("float"),
        _ => world.Builtin("complex"),
    };

    private static Value Collection(CollectionTerm collection, Frame frame)
    {
        var items = collection.Items;
        var stride = collection.Kind == CollectionKind.Dict ? 2 : 1;
        return collection.Kind switch
        {
            CollectionKind.Tuple when !collection.IsRepeated
                && frame.World.PythonClass("builtins", "tuple") is { } tuple =>
                new InstanceValue(tuple, position => frame.Evaluate(items[position]), items.Length),
            CollectionKind.Tuple => frame.World.Builtin("tuple", Items),
            CollectionKind.List => frame.World.Builtin("list", Items),
            CollectionKind.Set => frame.World.Builtin("set", Items),
            CollectionKind.Dict => frame.World.Builtin("dict", Items),
            _ => new YieldingValue(Protocol.Element, () => Items(0)),
        };

        // An empty collection is there to be filled, by code that is not followed.
        Value Items(int position) => items.IsEmpty
            ? Value.Unknown
            : Value.AllKnown(items.Where((_, index) => index % stride == position).Select(frame.Evaluate));
    }
}
