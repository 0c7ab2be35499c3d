using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The calls whose result no annotation can express. Each member gives null for any other call.</summary>
internal static class SpecialCalls
{
    /// <summary>The calls that are told by their form, before the callee is worked out.</summary>
    public static Value? ByShape(CallTerm call, EvaluationContext context) => call.Callee switch
    {
        MemberTerm { Name: "pop" or "get", Receiver: ParameterTerm { Parameter.Kind: ParameterKind.DoubleStar } all } =>
            TakenFromKeywords(all, call, context),
        MemberTerm { Name: "__new__" } when call.Argument(0) is { } type => Allocated(type, call, context),
        MemberTerm { Name: "__class__" } member => Copy(member.Receiver, context),
        CallTerm { Callee: GlobalTerm { Name: "type" }, Arguments: [var only] } => Copy(only.Value, context),
        CallTerm maker when call.Arguments is [var wrapper] && IsWraps(maker, context) =>
            context.Evaluate(wrapper.Value),
        _ => null,
    };

    /// <summary>The calls that are told by the resolved name of what is called.</summary>
    public static Value? ByName(Value callee, CallTerm call, EvaluationContext context)
    {
        if (call.Argument(0) is not { } first)
        {
            return null;
        }

        var text = SyntacticNames.Text(first);
        return (callee.FullName, call.Arguments.Length) switch
        {
            ("typing.cast", 2) => Annotations.Declared(first, call.Arguments[1].Value, context),
            ("typing.TypeVar" or "typing.ParamSpec", _) when text is not null => TypeVariable(text, call, context),
            ("typing.NewType", 2) => Annotations.Union([call.Arguments[1].Value], context),
            ("typing.final" or "typing.override" or "functools.update_wrapper", _) => context.Evaluate(first),
            ("copy.copy" or "copy.deepcopy", 1) => context.Evaluate(first),
            ("collections.namedtuple", > 1) => NamedTuple(first, call, context),
            ("builtins.type", 1) => context.Evaluate(first).Map(ClassOf),
            ("builtins.type", 3) => Subclass(call, context),
            ("builtins.iter", 1) =>
                new YieldingValue(Protocol.Element, () => context.Evaluate(new ProtocolTerm(Protocol.Element, first))),
            ("builtins.zip", _) => Zipped(call, context),
            ("builtins.getattr", _) => Attribute(first, call, context),
            ("importlib.import_module" or "pytest.importorskip" or "_pytest.outcomes.importorskip", _)
                when text is not null => context.Evaluate(new ModuleTerm(0, text)),
            _ => null,
        };
    }

    private static Value ClassOf(Value value) => value is InstanceValue instance ? instance.Class : Value.Unknown;

    private static bool IsWraps(CallTerm maker, EvaluationContext context) =>
        context.Evaluate(maker.Callee).FullName == "functools.wraps";

    /// <summary><c>options.pop("cls", Option)</c> is the caller's <c>cls=</c>, or else the default.</summary>
    private static Value? TakenFromKeywords(ParameterTerm keywords, CallTerm call, EvaluationContext context)
    {
        if (SyntacticNames.Text(call.Argument(0)) is not { } key)
        {
            return null;
        }

        var fallback = call.Argument(1) ?? Term.None;
        if (context.InvocationOf(keywords.Function) is not { HidesKeywords: false } binding)
        {
            return context.Join([Value.Unknown, context.Evaluate(fallback)]);
        }

        return binding.Keyword(key)?.Value ?? context.Evaluate(fallback);
    }

    /// <summary><c>object.__new__(cls)</c> and <c>cls.__new__(cls)</c> make an instance of the argument.</summary>
    private static Value? Allocated(Term type, CallTerm call, EvaluationContext context)
    {
        var makesClass = context.Evaluate(type) is ClassValue made && made.Inherits("builtins.type");
        return call.Arguments.Length > 1 && makesClass ? null : Annotations.Of(type, context);
    }

    /// <summary><c>self.__class__(...)</c> makes another of the same kind, with the same type arguments.</summary>
    private static InstanceValue? Copy(Term original, EvaluationContext context) =>
        context.Evaluate(original) is InstanceValue { Class.Module.Source.IsPython: false } instance ? instance : null;

    private static TypeVariableValue TypeVariable(string name, CallTerm call, EvaluationContext context) =>
        new(name, call.KeywordArgument("bound") is { } bound ? new TermInContext(bound, context) : null);

    /// <summary><c>type(name, (Base,), {})</c> adds nothing to its base.</summary>
    private static Value? Subclass(CallTerm call, EvaluationContext context) => call.Arguments switch
    {
        [_, { Value: CollectionTerm { Items: [var only] } }, { Value: CollectionTerm { Items: [] } }] =>
            context.Evaluate(only),
        _ => null,
    };

    private static Value? Attribute(Term holder, CallTerm call, EvaluationContext context)
    {
        if (SyntacticNames.Text(call.Argument(1)) is not { } name)
        {
            return null;
        }

        var value = new MemberTerm(holder, name);
        if (call.Argument(2) is not { } fallback)
        {
            return context.Evaluate(value);
        }

        return context.Environment.IsWholeProgram
            ? Value.Union([context.Evaluate(value), context.Evaluate(fallback)])
            : Value.Unknown;
    }

    private static InstanceValue? Zipped(CallTerm call, EvaluationContext context)
    {
        var sources = call.Arguments.Where(argument => argument.Keyword is null).ToList();
        if (sources.Exists(source => source.Kind != ArgumentKind.Positional))
        {
            return null;
        }

        var items = sources.Select(source => new ProtocolTerm(Protocol.Element, source.Value));
        var row = new CollectionTerm(CollectionKind.Tuple, [.. items]);
        return context.Environment.Builtin("zip", _ => context.Evaluate(row)) as InstanceValue;
    }

    private static Value? NamedTuple(Term typeName, CallTerm call, EvaluationContext context)
    {
        if (StringSet.Of(typeName, context).Only is not { } name)
        {
            return null;
        }

        var fields = FieldNames(call.Argument(1, "field_names") ?? Term.Unknown, context);
        if (fields is null || fields.Contains(null))
        {
            return Value.Unknown;
        }

        var members = fields.OfType<string>().Distinct().Select(field => new Declaration(field, 0, Term.Unknown));
        return context.Module.ClassOf(new ClassDeclaration(name, 0)
        {
            Bases = [new MemberTerm(new ModuleTerm(0, "typing"), "NamedTuple")],
            Members = members.ToDictionary(member => member.Name),
        });
    }

    /// <summary>The names in <c>["x", "y"]</c> or in <c>"x, y"</c>; null stands for what is not known.</summary>
    private static string?[]? FieldNames(Term fields, EvaluationContext context)
    {
        if (Definitions.Follow(new TermInContext(fields, context)).Term is CollectionTerm { IsRepeated: false } listed)
        {
            return [.. listed.Items.Select(SyntacticNames.Text)];
        }

        return StringSet.Of(fields, context).Only?.Split([' ', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
