using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the versions that go into a test that cannot be worked out, and trusts the test for those.</summary>
internal sealed partial class VersionMentions
{
    private const int MostSteps = 400;

    private readonly HashSet<Term> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<TermInContext> _waiting = [];
    private readonly HashSet<string?> _keys = [];

    public static Condition In(TermInContext test)
    {
        var mentions = new VersionMentions();
        mentions._waiting.Enqueue(test);
        while (mentions._seen.Count < MostSteps && mentions._waiting.TryDequeue(out var placed))
        {
            mentions.Visit(placed);
        }

        if (mentions._keys.Count == 0 && LooksLikeOne(test))
        {
            mentions._keys.Add(null);
        }

        return Condition.All(mentions._keys.Select(key => new TrustedTest(key)));
    }

    /// <summary>A version from somewhere unseen still shows in its name, and in what it is compared with.</summary>
    private static bool LooksLikeOne(TermInContext test) => test.Term switch
    {
        OperationTerm { Operator: "<" or "<=" or ">" or ">=", Operands: var sides } =>
            sides.Any(IsVersionLiteral) && sides.Any(side => IsVersionName(NameIn(side))),
        CallTerm call => test.Context.Evaluate(call.Callee) is NamedValue && IsVersionName(SyntacticNames.Last(call.Callee)),
        _ => test.Value is NamedValue { FullName: { } name } && IsVersionName(name[(name.LastIndexOf('.') + 1)..]),
    };

    private static bool IsVersionName(string? name) => name is not null && VersionName().IsMatch(name);

    private static bool IsVersionLiteral(Term term) => term switch
    {
        CollectionTerm { Items: [LiteralTerm { Kind: LiteralKind.Int }, ..] } or LiteralTerm => true,
        CallTerm { Arguments: [{ Value: LiteralTerm }] } => true,
        _ => false,
    };

    private static string? NameIn(Term term) => term switch
    {
        IndexTerm index => NameIn(index.Receiver),
        CallTerm { Arguments: [var first, ..] } => NameIn(first.Value),
        CallTerm call => NameIn(call.Callee),
        _ => SyntacticNames.Last(term),
    };

    private void Visit(TermInContext placed)
    {
        if (placed.Term is LiteralTerm or AtomTerm || !_seen.Add(placed.Term))
        {
            return;
        }

        if (VersionSources.Of(placed) is { } source)
        {
            _keys.Add(source.Key);
            return;
        }

        foreach (var part in PartsOf(placed.Term))
        {
            _waiting.Enqueue(placed with { Term = part });
        }

        if (Definitions.Step(placed) is { } defined
            && (defined.Context.Module.Source.IsProject || defined is { Context.Owner: null, Term: not FunctionTerm }))
        {
            _waiting.Enqueue(defined);
        }

        // A dependency's own test, such as `is_version_at_least("2.0")`, is about that dependency.
        if (placed.Term is CallTerm call && IsVersionName(SyntacticNames.Last(call.Callee))
            && placed.Context.Evaluate(call.Callee) is FunctionValue { Module.Source.Dependency: { } dependency })
        {
            _keys.Add(dependency.Key);
        }
    }

    private static IEnumerable<Term> PartsOf(Term term) => term switch
    {
        MemberTerm member => [member.Receiver],
        CallTerm call => [call.Callee, .. call.Arguments.Select(argument => argument.Value)],
        IndexTerm index => [index.Receiver, index.Index],
        CollectionTerm collection => collection.Items,
        OperationTerm operation => operation.Operands,
        ProtocolTerm protocol => [protocol.Operand],
        ChoiceTerm choice => [choice.Test, choice.Then, choice.Else],
        FunctionTerm function =>
            function.Function.Body.Outcomes.SelectMany(outcome => (Term[])[outcome.Guard, outcome.Value]),
        _ => [],
    };

    [GeneratedRegex(@"(?i)version|(^|_)(ver|gte?|lte?|ge|le)(_|\d|$)|^py_?\d|\d_?(plus|or_later|or_newer)")]
    private static partial Regex VersionName();
}
