using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Recognises a feature test inside a larger test that cannot be worked out, such as the <c>hasattr</c> behind
/// <c>FEATURES["tiles"]</c> or the <c>signature</c> in <c>len(signature(lib.run).parameters) &gt; 1</c>.
/// </summary>
internal static class FeatureMentions
{
    /// <summary>The distributions whose release may decide a term, when the term itself is a feature test.</summary>
    public static IEnumerable<string> KeysIn(TermInContext test) => test.Term switch
    {
        CallTerm { Callee: GlobalTerm { Name: "hasattr" }, Arguments: [var holder, var name] } =>
            OfAttribute(holder.Value, name.Value, test.Context),
        CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments: [var holder, var name, _] } =>
            OfAttribute(holder.Value, name.Value, test.Context),
        CallTerm { Arguments: [var function, ..] } call
            when SyntacticNames.Last(call.Callee) is "signature" or "getfullargspec" =>
            OfSignature(test.Context.Evaluate(function.Value)),
        OperationTerm { Operator: OperationTerm.Succeeds } attempt => attempt.Operands
            .SelectMany(tried => FeatureLookup.MadeBy(tried, test.Context))
            .Where(lookup => lookup.Found.IsAbsent)
            .SelectMany(lookup => lookup.Keys),
        _ => [],
    };

    /// <summary>A name that the floor has decides nothing. One that the newest release has may be new in it.</summary>
    private static IEnumerable<string> OfAttribute(Term holder, Term name, EvaluationContext context)
    {
        var receiver = context.Evaluate(holder);
        var names = StringSet.Of(name, context);
        if (receiver is not (Module or ClassValue) || !names.IsExact)
        {
            return [];
        }

        return names.Texts
            .Select(text => new FeatureLookup(text, Members.Find(receiver, text), receiver))
            .Where(lookup => !lookup.Found.IsPresent || context.Environment.Key.IsNewest)
            .SelectMany(lookup => lookup.Keys);
    }

    private static IEnumerable<string> OfSignature(Value function) =>
        new FeatureLookup("", Lookup.Unknown, function).Keys;
}
