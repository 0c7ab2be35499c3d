using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What one call of <c>warnings.warn</c> issues.</summary>
/// <param name="Message">With a gap for each part that cannot be worked out; null when too little of it can.</param>
internal sealed partial record IssuedWarning(bool IsDeprecation, string? Message)
{
    /// <summary>A message with more gaps than this, or with gaps and fewer words, tells its reader nothing.</summary>
    private const int MostGaps = 2;
    private const int FewestWords = 5;

    /// <summary>The whole message is a parameter of the function that warns.</summary>
    public bool IsCallersMessage { get; init; }

    /// <summary>What to use instead, where a decorator names that and has no message.</summary>
    public string? Replacement { get; init; }

    public static IssuedWarning Read(CallInContext warn, PartialEvaluator evaluator)
    {
        var (call, context) = warn;
        var message = evaluator.Reduce(new TermInContext(call.Argument(0, "message") ?? Term.Unknown, context));
        var category = new TermInContext(call.Argument(1, "category") ?? Term.Unknown, context);

        // warn(GoneInKiln2("start() is deprecated."))
        if (message.Term is CallTerm instance
            && evaluator.Reduce(message with { Term = instance.Callee }).Value is ClassValue type
            && type.FullName != "builtins.str")
        {
            category = message with { Term = instance.Callee };
            message = message with { Term = instance.Argument(0, "message") ?? Term.Unknown };
        }

        var text = new KnownValues(evaluator).Text(message);
        var categories = evaluator.Reduce(category).Value.Alternatives;
        var isByCategory = !categories.IsEmpty && categories.All(IsDeprecationClass);
        return new IssuedWarning(isByCategory || Deprecation().IsMatch(text ?? ""), Quotable(text))
        {
            IsCallersMessage = message.Term is ParameterTerm,
        };
    }

    /// <summary>A text without runs of gaps; null when it is not worth quoting.</summary>
    public static string? Quotable(string? text)
    {
        if (text is null || !text.Contains(KnownValues.Gap, StringComparison.Ordinal))
        {
            return text;
        }

        var joined = GapRun().Replace(text, KnownValues.Gap.ToString());
        var gaps = joined.Count(character => character == KnownValues.Gap);
        return gaps <= MostGaps && Word().Count(joined) >= FewestWords ? joined : null;
    }

    /// <summary>
    /// A library that wants its deprecations seen by default derives them from another category, and names them so:
    /// <c>class VisibleDeprecationWarning(UserWarning)</c>.
    /// </summary>
    private static bool IsDeprecationClass(Value category) =>
        category is ClassValue type && type.Lineage.Any(ancestor => ClassName().IsMatch(ancestor.Declaration.Name));

    [GeneratedRegex("Deprecat|^RemovedIn")]
    private static partial Regex ClassName();

    /// <summary>A <c>FutureWarning</c> that says neither may announce only a change of behaviour.</summary>
    [GeneratedRegex(@"\bdeprecated\b|\bwill\s+be\s+removed\s+in\b", RegexOptions.IgnoreCase)]
    private static partial Regex Deprecation();

    [GeneratedRegex(@"…([.\s]*…)+")]
    private static partial Regex GapRun();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
