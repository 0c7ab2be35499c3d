using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>What a call returns: by its annotation where there is one, and else by its body.</summary>
internal static class CallResults
{
    private static readonly CallTerm OpenCall = new(Term.Unknown, [new(ArgumentKind.DoubleStar, null, Term.Unknown)]);

    public static Value Evaluate(CallTerm call, EvaluationContext context)
    {
        var site = new CallInContext(call, context);
        return TakenFromKeywords(call, context)
            ?? context.Evaluate(call.Callee).Map(callee => ByConvention(callee, call, context) ?? Result(callee, site));
    }

    /// <summary>A call that Python makes, with values for arguments.</summary>
    public static Value Apply(Value callee, EvaluationContext context, params Value[] arguments) =>
        context.Evaluate(Made(callee, arguments));

    public static CallTerm Made(Value callee, params Value[] arguments) => new(
        new ValueTerm(callee),
        [.. arguments.Select(value => new ArgumentTerm(ArgumentKind.Positional, null, new ValueTerm(value)))]);

    public static Value Returned(FunctionValue function, CallInContext? site)
    {
        var definitions = function.Decoration.Kind == MethodKind.Property
            ? [function.Definitions[0]]
            : Overloads.Matching(function, site);
        var evaluator = function.Module.Environment.Evaluator;
        return Value.AllKnown(definitions.Select(definition => NeedsArguments(function, definition)
            ? evaluator.Run(definition, () => Returned(function, definition, site))
            : evaluator.RunOnce(function, definition, () => Returned(function, definition, Open(function.Context)))));
    }

    /// <summary>A call of which no argument is known.</summary>
    public static CallInContext Open(EvaluationContext context) => new(OpenCall, context);

    /// <summary>
    /// Arguments are followed into decorators, factories and annotated functions, where they are cheap and decide the
    /// result. Following them through every body would cost far more than it finds.
    /// </summary>
    private static bool NeedsArguments(FunctionValue function, FunctionDeclaration definition) =>
        definition.Returns is not null || function.Context.Invocation is not null
        || definition.Body.Outcomes.Any(outcome => PassesOn(outcome.Value, 0));

    private static bool PassesOn(Term result, int depth) => depth < 4 && result switch
    {
        FunctionTerm => true,
        ParameterTerm parameter => parameter.Position > 0 || parameter.Function.Owner is null,
        CallTerm call when SyntacticNames.Last(call.Callee) == "namedtuple" => true,
        CallTerm { Callee: not MemberTerm } call => PassesOn(call.Callee, depth + 1),
        ChoiceTerm choice => PassesOn(choice.Then, depth + 1) || PassesOn(choice.Else, depth + 1),
        _ => false,
    };

    private static Value Result(Value callee, CallInContext site) => callee switch
    {
        FunctionValue { Decoration.Wrappers.IsEmpty: true } function => Returned(function, site),
        FunctionValue wrapped => Decoration.Replacement(wrapped).Map(inner =>
            inner is FunctionValue { Decoration.Wrappers.IsEmpty: true } plain ? Returned(plain, site) : Value.Unknown),
        ClassValue type => Construct(type, site),
        TypeValue alias => alias.Instances,
        CallableValue callable => callable.Result,
        InstanceValue instance when Members.Find(instance, "__call__").Value is FunctionValue method =>
            Result(method, site),
        _ => Value.Unknown,
    };

    private static Value Returned(FunctionValue function, FunctionDeclaration definition, CallInContext? site)
    {
        var context = function.Enter(definition, site);
        var body = definition.Body;
        if (function.Decoration.Manages is { } manager)
        {
            var element = manager == Protocol.Enter ? Protocol.Element : Protocol.AsyncElement;
            return new YieldingValue(manager, () => definition.Returns is null
                ? FromBody()
                : Operators.Through(element, Annotations.Of(definition.Returns, context), context));
        }

        if (body.IsGenerator)
        {
            return definition.Returns is null
                ? new YieldingValue(definition.IsAsync ? Protocol.AsyncElement : Protocol.Element, FromBody)
                : Annotations.Of(definition.Returns, context);
        }

        return definition.IsAsync ? new YieldingValue(Protocol.Await, Result) : Result();

        Value Result()
        {
            if (definition.Returns is not { } annotation)
            {
                return FromStub(function, site) ?? FromBody();
            }

            var typed = Annotations.Of(annotation, context);
            if (typed is not CallableValue && (typed.IsKnown || typed == Value.None))
            {
                return typed;
            }

            // An annotation that says nothing, such as that of a decorator's factory, leaves the body to speak.
            return body.Outcomes.Any(outcome => outcome.Value is FunctionTerm) && FromBody() is FunctionValue made
                ? made
                : typed as CallableValue ?? Value.Unknown;
        }

        Value FromBody() => body.Outcomes.IsEmpty
            ? Value.Unknown
            : Value.AllKnown(body.Outcomes.Select(outcome => context.Evaluate(outcome.Value)));
    }

    private static InstanceValue? FromStub(FunctionValue function, CallInContext? site) =>
        function is { Module.Stub: { } stub, Declaration: { Owner: null } declaration }
        && stub.Summary?.Names.GetValueOrDefault(declaration.Name)?.Value is FunctionTerm twin
        && Returned(new FunctionValue(twin.Function, stub.Context), site) is InstanceValue typed
            ? typed
            : null;

    private static Value Construct(ClassValue type, CallInContext site)
    {
        // What a metaclass or a factory of its own makes may be of any class.
        if (type.Inherits("builtins.type") || HasFactory(type))
        {
            return Value.Unknown;
        }

        var takesArguments = type.Module.Source.IsPython && !type.TypeParameters.IsEmpty;
        return takesArguments ? new InstanceValue(type, Argument) : type.Instance;

        Value Argument(int position) => Constructors.Of(type).OfType<FunctionValue>()
            .SelectMany(method => Overloads.Matching(method, site).Select(definition => method.Enter(definition, site)))
            .Select(context => position < type.TypeParameters.Length
                ? Generics.FromArguments(type.TypeParameters[position], context.Invocation!, context)
                : null)
            .FirstOrDefault(value => value is not null) ?? Value.Unknown;
    }

    private static bool HasFactory(ClassValue type) =>
        ClassLookup.Declared(type, "__new__") is { Module.Source.IsPython: false } maker
        && maker.Declaration.Value is FunctionTerm { Function.Body.Outcomes.Length: > 1 };

    /// <summary>The functions whose result no annotation can express.</summary>
    private static Value? ByConvention(Value callee, CallTerm call, EvaluationContext context)
    {
        var text = SyntacticNames.Text(call.Argument(0));
        return (callee.FullName, call.Arguments.Length) switch
        {
            ("typing.cast", 2) => Annotations.Of(call.Arguments[0].Value, context),
            ("typing.TypeVar" or "typing.ParamSpec", _) when text is not null =>
                new TypeVariableValue(text, call.Argument(-1, "bound") is { } bound ? new TermInContext(bound, context) : null),
            ("typing.NewType", 2) => Annotations.Union([call.Arguments[1].Value], context),
            ("typing.final" or "typing.override" or "functools.update_wrapper", > 0) =>
                context.Evaluate(call.Arguments[0].Value),
            ("collections.namedtuple", > 1) when StringSet.Of(call.Arguments[0].Value, context).Only is { } name =>
                NamedTuple(name, call.Argument(1, "field_names") ?? Term.Unknown, context),
            ("builtins.type", 1) =>
                context.Evaluate(call.Arguments[0].Value).Map(value => (value as InstanceValue)?.Class ?? Value.Unknown),
            ("builtins.iter", 1) => new YieldingValue(
                Protocol.Element, () => context.Evaluate(new ProtocolTerm(Protocol.Element, call.Arguments[0].Value))),
            ("builtins.zip", _) => Zipped(call, context),
            ("builtins.getattr", 2) when SyntacticNames.Text(call.Argument(1)) is { } name =>
                context.Evaluate(new MemberTerm(call.Arguments[0].Value, name)),
            ("importlib.import_module" or "pytest.importorskip" or "_pytest.outcomes.importorskip", _)
                when text is not null => context.Evaluate(new ModuleTerm(0, text)),
            _ when call is { Callee: CallTerm inner, Arguments: [var wrapper] }
                && context.Evaluate(inner.Callee).FullName == "functools.wraps" => context.Evaluate(wrapper.Value),
            _ => null,
        };
    }

    private static InstanceValue? Zipped(CallTerm call, EvaluationContext context)
    {
        var sources = call.Arguments.Where(argument => argument.Keyword is null).ToList();
        var row = new CollectionTerm(
            CollectionKind.Tuple, [.. sources.Select(source => new ProtocolTerm(Protocol.Element, source.Value))]);
        return sources.TrueForAll(source => source.Kind == ArgumentKind.Positional)
            ? context.Environment.Builtin("zip", _ => context.Evaluate(row)) as InstanceValue
            : null;
    }

    private static Value NamedTuple(string name, Term fields, EvaluationContext context)
    {
        var listed = Definitions.Follow(new TermInContext(fields, context)).Term;
        string?[]? names = listed is CollectionTerm { IsRepeated: false } several
            ? several.Items.Select(SyntacticNames.Text).ToArray()
            : StringSet.Of(fields, context).Only?.Split([' ', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (names is null || names.Contains(null))
        {
            return Value.Unknown;
        }

        return context.Module.ClassOf(new ClassDeclaration(name, 0)
        {
            Bases = [new MemberTerm(new ModuleTerm(0, "typing"), "NamedTuple")],
            Members = names.Distinct().ToDictionary(field => field!, field => new Declaration(field!, 0, Term.Unknown)),
        });
    }

    /// <summary><c>options.pop("cls", Option)</c> is the caller's <c>cls=</c>, or else the default.</summary>
    private static Value? TakenFromKeywords(CallTerm call, EvaluationContext context)
    {
        if (call.Callee is not MemberTerm { Name: "pop" or "get", Receiver: ParameterTerm options }
            || options.Parameter.Kind != ParameterKind.DoubleStar
            || SyntacticNames.Text(call.Argument(0)) is not { } key)
        {
            return null;
        }

        return context.InvocationOf(options.Function) is not { HidesKeywords: false } invocation
            ? Value.Unknown
            : invocation.Keyword(key)?.Value ?? context.Evaluate(call.Argument(1) ?? Term.None);
    }
}
