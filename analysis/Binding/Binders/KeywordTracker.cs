using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Follows each function's <c>**kwargs</c>. Where every mention of it passes it on or reads one named key, the
/// keywords that the function takes can be worked out; one mention of any other kind, and they cannot.
/// </summary>
internal sealed class KeywordTracker
{
    private readonly Dictionary<FunctionDeclaration, Mentions> _watched = [];
    private readonly List<string> _keys = [];

    public int Count => _keys.Count;

    /// <summary>Whether it is a <c>**kwargs</c>, or the parameter by which a private helper is handed one.</summary>
    public static bool HoldsKeywords(ParameterTerm term)
    {
        if (term.Parameter.Kind == ParameterKind.DoubleStar)
        {
            return true;
        }

        return term.Parameter.Name is "attrs" or "kwargs" or "kwds" or "kw" or "options"
            && SyntacticNames.IsPrivate(term.Function.Name)
            && term.Function.Parameters[^1].Kind != ParameterKind.DoubleStar;
    }

    public void Watch(ParameterTerm parameter, bool isNested)
    {
        if (HoldsKeywords(parameter))
        {
            _watched[parameter.Function] = new Mentions();
        }
        else if (isNested)
        {
            // A wrapper's own parameter is a keyword that the decorator around it takes.
            _keys.Add(parameter.Parameter.Name);
        }
    }

    public void Read(Term term) => Of(term)?.Unexplained += 1;

    public void Understand(Term term) => Of(term)?.Unexplained -= 1;

    public void ReadKey(Term table, Term key)
    {
        if (Of(table) is { } mentions && SyntacticNames.Text(key) is { } text)
        {
            mentions.Unexplained--;
            _keys.Add(text);
        }
    }

    /// <summary>Explains the mentions in a call. For a copy of the keywords, gives the term for them.</summary>
    public Term? Call(CallTerm call, FlowContext context)
    {
        foreach (var argument in call.Arguments)
        {
            if (Of(argument.Value) is { } mentions && PassesKeywordsOn(argument, call))
            {
                mentions.Unexplained--;
                var guard = context.Caught == Failures.None ? context.Guard : Term.Unknown;
                mentions.Callees.Add(new FunctionExit(guard, call));
            }
        }

        switch (call)
        {
            case { Callee: MemberTerm { Name: "pop" or "get" or "setdefault" } method }
                when call.Argument(0) is { } key:
                ReadKey(method.Receiver, key);
                return null;
            case { Callee: MemberTerm { Name: "update" } method }:
                Understand(method.Receiver);
                if (Of(method.Receiver) is not null)
                {
                    _keys.AddRange(call.Arguments.Select(argument => argument.Keyword).OfType<string>());
                }

                return null;
            case { Callee: MemberTerm { Name: "copy" } method } when Of(method.Receiver) is not null:
                Understand(method.Receiver);
                return method.Receiver;
            default:
                return null;
        }
    }

    /// <summary>Stops watching a function, and gives the calls that get its keywords.</summary>
    public ImmutableArray<FunctionExit> Release(FunctionDeclaration function)
    {
        _watched.Remove(function, out var mentions);
        return mentions is { Unexplained: <= 0 } ? [.. mentions.Callees] : [];
    }

    public ImmutableArray<string> ReadSince(int count) => count == _keys.Count ? [] : [.. _keys.Skip(count).Distinct()];

    /// <summary>Whether it is <c>callee(**kwargs)</c> or <c>_helper(kwargs)</c>.</summary>
    private static bool PassesKeywordsOn(ArgumentTerm argument, CallTerm call) => argument.Kind switch
    {
        ArgumentKind.DoubleStar => true,
        ArgumentKind.Positional => SyntacticNames.IsPrivate(SyntacticNames.Last(call.Callee) ?? ""),
        _ => false,
    };

    private Mentions? Of(Term term) => term is ParameterTerm parameter && HoldsKeywords(parameter)
        ? _watched.GetValueOrDefault(parameter.Function)
        : null;

    private sealed class Mentions
    {
        public int Unexplained { get; set; }

        public List<FunctionExit> Callees { get; } = [];
    }
}
