using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Finds the versions and the feature tests that go into a test that cannot be worked out, and trusts the test for
/// their distributions.
/// </summary>
internal sealed partial class VersionMentions
{
    private const int MostTerms = 400;

    private readonly HashSet<Term> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<TermInContext> _waiting = [];
    private readonly HashSet<string> _keys = [];
    private readonly HashSet<string> _texts = [];
    private bool _mentionsVersion;

    /// <summary>A trusted test for each distribution, as for click in <c>is_new(click.__version__)</c>.</summary>
    public static Condition In(TermInContext test)
    {
        var keys = new VersionMentions().KeysIn(test);
        if (keys.Count == 0 && LooksLikeVersionTest(test))
        {
            return new TrustedTest(key: null);
        }

        return Condition.All(keys.Select(key => new TrustedTest(key)));
    }

    /// <summary>
    /// A version that comes from somewhere unseen still shows in its name: <c>api_version &gt;= (2, 0)</c>, or an
    /// imported <c>NUMPY_GTE_2</c>.
    /// </summary>
    private static bool LooksLikeVersionTest(TermInContext test) => test.Term switch
    {
        OperationTerm { Operator: "<" or "<=" or ">" or ">=", Operands: var sides } =>
            sides.Any(IsVersionLiteral) && sides.Any(side => SyntacticNames.IsVersionName(NameIn(side))),
        CallTerm call =>
            test.Context.Evaluate(call.Callee) is NamedValue
            && SyntacticNames.IsVersionName(SyntacticNames.Last(call.Callee)),
        _ => test.Value is NamedValue unread && SyntacticNames.IsVersionName(unread.FullName?.Split('.')[^1]),
    };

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

    /// <summary>The project's definitions are all followed. Of a dependency's, only its module variables are.</summary>
    private static bool IsWorthFollowing(TermInContext defined) =>
        defined.Context.Module.Source.IsProject || defined is { Context.Owner: null, Term: not FunctionTerm };

    private HashSet<string> KeysIn(TermInContext test)
    {
        _waiting.Enqueue(test);
        while (_waiting.Count > 0 && _seen.Count < MostTerms)
        {
            Visit(_waiting.Dequeue());
        }

        if (_keys.Count == 0 && _mentionsVersion)
        {
            _keys.UnionWith(_texts.Select(text => KeyNamedBy(text, test.Context.Environment)).OfType<string>());
        }

        return _keys;
    }

    /// <summary>
    /// The distribution that a helper is asked about, as in <c>has_version("numpy", "2.0")</c> or
    /// <c>RequirementCache("numpy&gt;=2")</c>.
    /// </summary>
    private static string? KeyNamedBy(string text, PythonEnvironment environment)
    {
        var name = NamedRequirement().Match(text).Groups["name"].Value;
        if (name is "" or ModuleSource.PythonKey)
        {
            return name == "" ? null : name;
        }

        // Only declared names are tried, so that no text is ever looked up in an index.
        var declared = environment.Environments.Project.Requirements.Select(requirement => requirement.Key);
        return declared.FirstOrDefault(one => ImportHints.Rank(one, name) >= NameSimilarity.Probable);
    }

    private void NoteWords(Term term)
    {
        if (SyntacticNames.Text(term) is { } text)
        {
            _texts.Add(text);
            _mentionsVersion |= NamedRequirement().Match(text).Groups["bound"].Success;
        }
        else if (term is CallTerm call)
        {
            var keywords = call.Arguments.Select(argument => argument.Keyword);
            _mentionsVersion |= keywords.Append(SyntacticNames.Last(call.Callee)).Any(SyntacticNames.IsVersionName);
        }
        else if (term is MemberTerm member)
        {
            _mentionsVersion |= SyntacticNames.IsVersionName(member.Name);
        }
    }

    private void Visit(TermInContext term)
    {
        NoteWords(term.Term);
        if (term.Term is LiteralTerm or AtomTerm || !_seen.Add(term.Term))
        {
            return;
        }

        if (VersionSources.Of(term)?.Key is { } key)
        {
            _keys.Add(key);
            return;
        }

        _keys.UnionWith(FeatureMentions.KeysIn(term));
        foreach (var part in PartsOf(term.Term))
        {
            _waiting.Enqueue(term with { Term = part });
        }

        if (Definitions.Step(term) is { } defined && IsWorthFollowing(defined))
        {
            _waiting.Enqueue(defined);
        }

        // A helper's body is read with the arguments of this call, so that `parameters_of(lib.run)` shows its library.
        if (term.Term is CallTerm helperCall
            && FunctionConditions.ProjectCallee(helperCall, term.Context) is { } helper)
        {
            var inside = helper.Enter(helper.Declaration, new CallInContext(helperCall, term.Context));
            foreach (var exit in helper.Declaration.Body.Exits)
            {
                _waiting.Enqueue(new TermInContext(exit.Value, inside));
            }
        }

        // A dependency's own test, such as `is_version_at_least("2.0")`, is about that dependency.
        if (term.Term is CallTerm call
            && SyntacticNames.IsVersionName(SyntacticNames.Last(call.Callee))
            && term.Context.Evaluate(call.Callee) is FunctionValue { Module.Source.Dependency: { } dependency })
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
        ParameterTerm { Parameter.Default: { } fallback } => [fallback],
        ChoiceTerm choice => [choice.Test, choice.Then, choice.Else],
        FunctionTerm function => function.Function.Body.Exits.SelectMany(exit => new[] { exit.Guard, exit.Value }),
        _ => [],
    };

    [GeneratedRegex(@"^(?<name>[A-Za-z][\w.-]*)\s*(?<bound>[<>=~!]=?\s*\d.*)?$")]
    private static partial Regex NamedRequirement();
}
