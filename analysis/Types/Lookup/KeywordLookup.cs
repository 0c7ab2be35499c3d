using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks a keyword among a callee's parameters, following <c>**kwargs</c> to where they go.</summary>
internal sealed class KeywordLookup(string keyword)
{
    private const int MostCallees = 64;
    private const string TypingPrefix = "typing.";

    private int _callees;

    public static Lookup Find(CallTerm call, string keyword, EvaluationContext context) =>
        Find(context.Evaluate(call.Callee), keyword, new CallInContext(call, context));

    public static Lookup Find(Value callee, string keyword, CallInContext? site) =>
        new KeywordLookup(keyword).In(callee, site);

    /// <summary>Whether a decorator's arguments spell a name, as one that renames a parameter does.</summary>
    public static bool Mentions(CallTerm decorator, string name) =>
        decorator.Arguments.Any(argument => argument.Keyword == name || Spells(argument.Value, name));

    private static bool Spells(Term term, string name) => term is CollectionTerm several
        ? several.Items.Any(item => SyntacticNames.Text(item) == name)
        : SyntacticNames.Text(term) == name;

    private Lookup In(Value callee, CallInContext? site) => ++_callees > MostCallees ? Lookup.Unknown : callee switch
    {
        FunctionValue function => InFunction(function, site),
        ClassValue type => Constructors.Keyword(type, keyword, method => In(method, site)),
        TypeValue { Origin: { } type } => In(type, site),
        InstanceValue instance when Members.Find(instance, "__call__").Value is FunctionValue method =>
            In(method, site),
        UnionValue several =>
            Lookup.Any(several.Alternatives.Where(one => one != Value.None).Select(one => In(one, site))),
        _ => BehindTypingForm(callee, site) is { } real ? In(real, site) : Lookup.Unknown,
    };

    /// <summary>What a form such as <c>typing.TypeVar</c> really is, in the module where a call finds it.</summary>
    private static Value? BehindTypingForm(Value callee, CallInContext? site)
    {
        if (callee.FullName is not { } name || !name.StartsWith(TypingPrefix, StringComparison.Ordinal)
            || site is not { Call.Callee: MemberTerm member, Context: var context }
            || context.Evaluate(member.Receiver) is not Module home)
        {
            return null;
        }

        var declared = ModuleLookup.Find(home, name[TypingPrefix.Length..]).Symbol?.Declared;
        return declared is FunctionValue or ClassValue ? declared : null;
    }

    private Lookup InFunction(FunctionValue function, CallInContext? site)
    {
        if (function.Definitions.LastOrDefault(definition => ArgumentBinding.Takes(definition, keyword)) is { } taker)
        {
            var parameter = taker.Parameters.First(one => one.Name == keyword);
            var declaration = new Declaration(keyword, taker.Line, Term.Unknown, parameter.Annotation);
            return Lookup.Of(new Symbol(declaration, function.Module));
        }

        if (function.Declaration.Body.Keywords.Contains(keyword) || InStub(function)
            || function.Decoration.Wrappers.Any(wrapper => Adds(wrapper, function.Context)))
        {
            return Lookup.Present;
        }

        if (function.Decoration.Wrappers.Any(wrapper => MayConsume(wrapper, function.Context)))
        {
            return Lookup.Unknown;
        }

        var missing = Lookup.Missing(function.Module.Source);
        if (!function.Definitions.Any(definition => definition.Parameters is [.., { Kind: ParameterKind.DoubleStar }]))
        {
            return missing;
        }

        var passed = PassedOn(function, site);
        return passed.IsAbsent ? Lookup.Any([missing, passed]) : passed;
    }

    private Lookup PassedOn(FunctionValue function, CallInContext? site)
    {
        // The project's own wrapper may be the very guard, so only one that always passes them on is followed.
        var forwards = function.Declaration.Body.Forwards;
        if (function.Module.Source.IsProject && forwards.Any(forward => !ReferenceEquals(forward.Guard, Term.True)))
        {
            return Lookup.Unknown;
        }

        var context = function.Enter(function.Declaration, site);
        return Lookup.Any(forwards.Select(forward => Forwarded((CallTerm)forward.Value, context)));
    }

    /// <summary>Follows the keywords into a helper that is handed them as one dictionary.</summary>
    private Lookup InHelper(CallTerm call, int position, EvaluationContext context)
    {
        if (++_callees > MostCallees
            || context.Evaluate(call.Callee) is not FunctionValue { Decoration.Wrappers: [] } helper)
        {
            return Lookup.Unknown;
        }

        var parameter = new ParameterTerm(helper.Declaration, position + (helper.Bound is null ? 0 : 1));
        if (parameter.Position >= helper.Declaration.Parameters.Length || !KeywordTracker.HoldsKeywords(parameter))
        {
            return Lookup.Unknown;
        }

        var open = call with { Arguments = call.Arguments.Add(new(ArgumentKind.DoubleStar, null, Term.Unknown)) };
        return helper.Declaration.Body.Keywords.Contains(keyword)
            ? Lookup.Present
            : PassedOn(helper, new CallInContext(open, context));
    }

    private Lookup Forwarded(CallTerm forward, EvaluationContext context)
    {
        var handed = forward.Arguments.ToList().FindIndex(argument =>
            argument is { Kind: ArgumentKind.Positional, Value: ParameterTerm parameter }
            && KeywordTracker.HoldsKeywords(parameter));
        if (handed >= 0)
        {
            return InHelper(forward, handed, context);
        }

        var callee = forward.Callee;
        if (callee is MemberTerm { Name: "__init__" } method && context.Evaluate(method.Receiver) is SuperValue super)
        {
            var type = (super.Self as InstanceValue)?.Class ?? super.After;
            var rest = type.Mro.SkipWhile(owner => owner != super.After).Skip(1);
            return Constructors.Initialiser(type, rest, keyword, next => In(next, null)) ?? Lookup.Missing();
        }

        return In(context.Evaluate(callee), context.Invocation!.Forwarding(forward, context));
    }

    private bool InStub(FunctionValue function)
    {
        var (stub, declaration) = (function.Module.Stub, function.Declaration);
        var names = declaration.Owner is { } owner
            ? function.Module.ClassOf(owner).StubDeclarations.FirstOrDefault(twin => twin.Module == stub)?.Declaration.Members
            : stub?.Summary?.Names;
        return names?.GetValueOrDefault(declaration.Name)?.Value is FunctionTerm described
            && new FunctionValue(described.Function, stub!.Context).Definitions
                .Any(definition => ArgumentBinding.Takes(definition, keyword));
    }

    /// <summary>Whether a decorator spells the keyword beside the <c>**kwargs</c> that it passes on.</summary>
    private bool Adds(Term wrapper, EvaluationContext context) =>
        context.Evaluate(wrapper is CallTerm call ? call.Callee : wrapper) switch
        {
            FunctionValue function => function.Declaration.Body.Keywords.Contains(keyword),
            ClassValue type => type.Declaration.Members.Values.Any(member =>
                member.Value is FunctionTerm { Function: { Name: not ("__init__" or "__new__") } method }
                && method.Parameters is [.., { Kind: ParameterKind.DoubleStar }] && ArgumentBinding.Takes(method, keyword)),
            _ => false,
        };

    /// <summary>Whether a decorator may take the keyword for itself, before the function sees it.</summary>
    private bool MayConsume(Term wrapper, EvaluationContext context) =>
        wrapper is CallTerm made && Mentions(made, keyword)
        || context.Evaluate(wrapper is CallTerm call ? call.Callee : wrapper).Alternatives.Any(MayConsume);

    private bool MayConsume(Value decorator) => decorator switch
    {
        FunctionValue function => function.Declaration.Body.Keywords.Contains(keyword),
        ClassValue type => Names(type),
        InstanceValue instance => Names(instance.Class),
        _ => !Decoration.IsPythons(decorator),
    };

    private bool Names(ClassValue decorator) =>
        ClassLookup.Declared(decorator, "__call__")?.Declaration.Value is not FunctionTerm { Function: var method }
        || ArgumentBinding.Takes(method, keyword) || method.Body.Keywords.Contains(keyword);
}
