using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks a keyword among a callee's parameters, following <c>**kwargs</c> to where they go.</summary>
internal sealed class KeywordLookup(string keyword)
{
    /// <summary>The functions and classes that one keyword is followed through.</summary>
    private const int CalleeBudget = 64;

    private const string TypingPrefix = "typing.";

    private static readonly Lookup Swallowed = Lookup.UnknownBecause(UnknownReason.SwallowedByKwargs);
    private static readonly Lookup OverBudget = Lookup.UnknownBecause(UnknownReason.BudgetExhausted);

    private int _callees;

    public static Lookup Find(CallTerm call, string keyword, EvaluationContext context) =>
        Find(context.Evaluate(call.Callee), keyword, new CallInContext(call, context));

    /// <param name="site">The call, whose other arguments may decide where the keyword goes.</param>
    public static Lookup Find(Value callee, string keyword, CallInContext? site) =>
        new KeywordLookup(keyword).In(callee, site);

    /// <summary>Whether a decorator's arguments spell a name, as <c>@renamed("old", "new")</c> does.</summary>
    public static bool Mentions(CallTerm decorator, string name) =>
        decorator.Arguments.Any(argument => argument.Keyword == name || Spells(argument.Value, name));

    private static bool Spells(Term term, string name)
    {
        var texts = term is CollectionTerm collection ? collection.Items : [term];
        return texts.Any(text => SyntacticNames.Text(text) == name);
    }

    private Lookup In(Value callee, CallInContext? site)
    {
        _callees++;
        if (_callees > CalleeBudget)
        {
            return OverBudget;
        }

        return callee switch
        {
            FunctionValue function => InFunction(function, site),
            ClassValue type => Constructors.Keyword(type, keyword, method => In(method, site)),
            TypeValue { Origin: { } type } => In(type, site),
            InstanceValue instance => InCallable(instance, site),
            UnionValue union => Members.InAny(union, one => In(one, site)),
            _ => InTypingForm(callee, site),
        };
    }

    private Lookup InCallable(InstanceValue instance, CallInContext? site)
    {
        if (Members.Find(instance, "__call__").Value is not FunctionValue method)
        {
            return Lookup.UnknownBecause(UnknownReason.UnknownCallee);
        }

        return In(method, site);
    }

    /// <summary>Looks in what a form such as <c>typing.TypeVar</c> is in the module that the call names.</summary>
    private Lookup InTypingForm(Value callee, CallInContext? site)
    {
        var unknown = Lookup.UnknownBecause(UnknownReason.UnknownCallee);
        if (callee.FullName is not { } name || !name.StartsWith(TypingPrefix, StringComparison.Ordinal))
        {
            return unknown;
        }

        if (site is not { Call.Callee: MemberTerm member, Context: var context }
            || context.Evaluate(member.Receiver) is not Module home)
        {
            return unknown;
        }

        var declared = ModuleLookup.Find(home, name[TypingPrefix.Length..]).Symbol?.Declared;
        return declared is FunctionValue or ClassValue ? In(declared, site) : unknown;
    }

    private Lookup InFunction(FunctionValue function, CallInContext? site)
    {
        if (function.Definitions.LastOrDefault(Takes) is { } taker)
        {
            var parameter = taker.Parameters.First(one => one.Name == keyword);
            var declaration = new Declaration(keyword, taker.Line, Term.Unknown, parameter.Annotation);
            return Lookup.Of(new Symbol(declaration, function.Module));
        }

        var takesAny = function.Definitions.Any(TakesAnyKeyword);
        var isReadByName = takesAny && function.Declaration.Body.Keywords.Contains(keyword);
        if (isReadByName || IsInStub(function) || DecoratorKeywords.AreSureToTake(function, keyword))
        {
            return Lookup.Present;
        }

        if (DecoratorKeywords.MayTake(function, keyword))
        {
            return Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
        }

        var missing = Lookup.Missing(function.Module.Source);
        if (!takesAny)
        {
            return missing;
        }

        var passed = PassedOn(function, site);
        return passed.IsAbsent ? Lookup.Any([missing, passed]) : passed;
    }

    /// <summary>Seeks the keyword in the calls to which a function passes its <c>**kwargs</c>.</summary>
    private Lookup PassedOn(FunctionValue function, CallInContext? site)
    {
        var forwards = function.Declaration.Body.Forwards;
        if (forwards.IsEmpty)
        {
            return Swallowed;
        }

        // The project's own wrapper may be the very guard, so only one that always passes them on is followed.
        if (function.Module.Source.IsProject && forwards.Any(forward => !ReferenceEquals(forward.Guard, Term.True)))
        {
            return Swallowed;
        }

        var context = function.Enter(function.Declaration, site);
        var found = Lookup.Any(forwards.Select(forward => Forwarded((CallTerm)forward.Value, context)));
        return found.Reason == UnknownReason.UnknownCallee ? Swallowed : found;
    }

    private Lookup Forwarded(CallTerm forward, EvaluationContext context)
    {
        var position = forward.Arguments.ToList().FindIndex(IsKeywordDictionary);
        if (position >= 0)
        {
            return InHelper(forward, position, context);
        }

        if (forward.Callee is MemberTerm { Name: "__init__" } method
            && context.Evaluate(method.Receiver) is SuperValue super)
        {
            return InNextInitialiser(super);
        }

        return In(context.Evaluate(forward.Callee), context.Invocation!.Forwarding(forward, context));
    }

    /// <summary>Follows <c>super().__init__(**kwargs)</c>, at the end of which <c>object</c> refuses all.</summary>
    private Lookup InNextInitialiser(SuperValue super)
    {
        var type = (super.Self as InstanceValue)?.Class ?? super.After;
        var rest = type.Mro.SkipWhile(owner => owner != super.After).Skip(1);
        return Constructors.Initialiser(type, rest, keyword, next => In(next, site: null)) ?? Lookup.Missing();
    }

    /// <summary>Follows the keywords into a helper that gets them as one dictionary: <c>_make(kwargs)</c>.</summary>
    private Lookup InHelper(CallTerm call, int position, EvaluationContext context)
    {
        _callees++;
        if (_callees > CalleeBudget)
        {
            return OverBudget;
        }

        if (context.Evaluate(call.Callee) is not FunctionValue { Decoration.Wrappers: [] } helper)
        {
            return Swallowed;
        }

        var index = helper.Bound is null ? position : position + 1;
        if (index >= helper.Declaration.Parameters.Length
            || !KeywordTracker.HoldsKeywords(new ParameterTerm(helper.Declaration, index)))
        {
            return Swallowed;
        }

        if (helper.Declaration.Body.Keywords.Contains(keyword))
        {
            return Lookup.Present;
        }

        var anyKeywords = new ArgumentTerm(ArgumentKind.DoubleStar, null, Term.Unknown);
        var openCall = call with { Arguments = call.Arguments.Add(anyKeywords) };
        return PassedOn(helper, new CallInContext(openCall, context));
    }

    /// <summary>Whether the release's own stub gives the function this keyword.</summary>
    private bool IsInStub(FunctionValue function)
    {
        if (function.Module.Stub is not { } stub)
        {
            return false;
        }

        var names = stub.Summary?.Names;
        if (function.Declaration.Owner is { } owner)
        {
            var stubClasses = function.Module.ClassOf(owner).StubDeclarations;
            names = stubClasses.FirstOrDefault(type => type.Module == stub)?.Declaration.Members;
        }

        return names?.GetValueOrDefault(function.Declaration.Name)?.Value is FunctionTerm described
            && new FunctionValue(described.Function, stub.Context).Definitions.Any(Takes);
    }

    private bool Takes(FunctionDeclaration definition) => ArgumentBinding.Takes(definition, keyword);

    private static bool TakesAnyKeyword(FunctionDeclaration definition) =>
        definition.Parameters is [.., { Kind: ParameterKind.DoubleStar }];

    private static bool IsKeywordDictionary(ArgumentTerm argument) =>
        argument is { Kind: ArgumentKind.Positional, Value: ParameterTerm parameter }
        && KeywordTracker.HoldsKeywords(parameter);
}
