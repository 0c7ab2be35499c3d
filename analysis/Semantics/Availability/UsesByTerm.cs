using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One file's uses by the terms that they act on, so that no question has to run through them all.</summary>
internal sealed class UsesByTerm(IReadOnlyList<Use> uses)
{
    /// <summary>The uses that subscript a value, call a method of it, or pass it whole to a function.</summary>
    public ILookup<Term, Use> Touching => field ??= Index(TouchedBy);

    /// <summary>The function or the class on which a decorator stands.</summary>
    public ILookup<Term, Use> DecoratedBy => field ??= Index(DecoratorsOf);

    /// <summary>The keywords that a call spells out.</summary>
    public ILookup<Term, Use> KeywordsOf => field ??= Index(use => use is KeywordUse keyword ? [keyword.Call] : []);

    private static Term[] TouchedBy(Use use) => use switch
    {
        IndexUse entry => [entry.Index.Receiver],
        CallUse { Call: { Callee: MemberTerm method } call } => [method.Receiver, .. PassedWhole(call)],
        CallUse other => [.. PassedWhole(other.Call)],
        _ => [],
    };

    private static IEnumerable<Term> PassedWhole(CallTerm call) => call.Arguments
        .Where(argument => argument.Kind != ArgumentKind.DoubleStar)
        .Select(argument => argument.Value);

    private static Term[] DecoratorsOf(Use definition) => definition switch
    {
        FunctionUse function => [.. function.Function.Decorators],
        ClassUse type => [.. type.Class.Decorators],
        _ => [],
    };

    private ILookup<Term, Use> Index(Func<Use, Term[]> termsOf) => uses
        .SelectMany(termsOf, (use, term) => (Use: use, Term: term))
        .ToLookup<(Use Use, Term Term), Term, Use>(
            pair => pair.Term, pair => pair.Use, ReferenceEqualityComparer.Instance);
}
