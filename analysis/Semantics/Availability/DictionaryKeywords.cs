using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Finds the keywords in a dictionary that is built in the same file and unpacked into a call. Each counts as passed
/// under the tests that put it there: <c>if proxy: options["proxies"] = proxy</c>.
/// </summary>
internal sealed class DictionaryKeywords(CallUse use, CheckedFile file)
{
    /// <summary>The assignments, branches and other uses that one dictionary is followed through.</summary>
    private const int StepBudget = 256;

    private readonly HashSet<Term> _states = new(ReferenceEqualityComparer.Instance);
    private readonly List<KeywordUse> _keywords = [];
    private int _steps;

    public static IEnumerable<KeywordUse> Of(CallUse use, CheckedFile file)
    {
        var unpacked = use.Call.Arguments.Where(argument => argument.Kind == ArgumentKind.DoubleStar);
        return unpacked.SelectMany(argument => new DictionaryKeywords(use, file).In(argument.Value));
    }

    private IEnumerable<KeywordUse> In(Term dictionary)
    {
        Walk(dictionary, use.FlowContext);
        var touches = _states.SelectMany(state => file.ByTerm.Touching[state]).Take(StepBudget + 1).ToList();
        if (touches.Count > StepBudget || touches.Exists(MayRemoveKeys))
        {
            return [];
        }

        foreach (var write in touches.Where(IsOnTheWay))
        {
            Add(KeysWrittenBy(write), use.FlowContext.Assuming(write.FlowContext.Guard));
        }

        // The keys of `call(**{"key": 1})` are uses already.
        var written = file.ByTerm.KeywordsOf[use.Call].OfType<KeywordUse>();
        var known = written.Select(other => other.Keyword).ToHashSet();
        return _keywords.Where(keyword => !known.Contains(keyword.Keyword));
    }

    private void Walk(Term? dictionary, FlowContext place)
    {
        _steps++;
        if (dictionary is null or AtomTerm || _steps > StepBudget)
        {
            return;
        }

        _states.Add(dictionary);
        switch (dictionary)
        {
            case CollectionTerm { Kind: CollectionKind.Dict } display:
                AddKeys(display, place);
                break;
            case CallTerm { Callee: GlobalTerm { Name: "dict" } } made:
                Add(made.Arguments.Select(argument => argument.Keyword), place);
                break;
            case OperationTerm { Operator: OperationTerm.Extended or "|", Operands: [var before, var added] }:
                Walk(before, place);
                Walk(added, place);
                break;
            case ChoiceTerm choice:
                WalkBranches(choice, place);
                break;
            case TypedTerm typed:
                Walk(typed.Assigned, place);
                break;
            case GlobalTerm global:
                Walk(file.Bound.Summary.Names.GetValueOrDefault(global.Name)?.Value, place);
                break;
        }
    }

    /// <summary>A branch whose test is not known may be a guard, so its keys are left out.</summary>
    private void WalkBranches(ChoiceTerm choice, FlowContext place)
    {
        if (ReferenceEquals(choice.Test, Term.Unknown))
        {
            return;
        }

        // Walking what both branches start from only once keeps a row of `if` statements linear.
        if (choice.Then is OperationTerm { Operator: OperationTerm.Extended, Operands: [var before, var added] }
            && ReferenceEquals(before, choice.Else))
        {
            _states.Add(choice.Then);
            Walk(before, place);
            Walk(added, place.Assuming(choice.Test));
            return;
        }

        Walk(choice.Then, place.Assuming(choice.Test));
        Walk(choice.Else, place.Assuming(Term.Not(choice.Test)));
    }

    private bool IsOnTheWay(Use other) =>
        other.Span.Line < use.Span.Line
        && other.FlowContext.Scope == use.FlowContext.Scope
        && other.FlowContext.Caught == Failures.None
        && !FlowBranch.Exclude(other.FlowContext.Branch, use.FlowContext.Branch);

    /// <summary>
    /// A term does not show <c>options.update(key=1)</c>, nor what a function puts into its own <c>**kwargs</c>.
    /// </summary>
    private IEnumerable<string?> KeysWrittenBy(Use write) => write switch
    {
        IndexUse { Access: Access.Write, Index: { Receiver: ParameterTerm own } entry } when IsDictionary(own) =>
            [SyntacticNames.Text(entry.Index)],
        CallUse { Call: { Callee: MemberTerm { Name: "setdefault", Receiver: ParameterTerm own } } call }
            when IsDictionary(own) => [SyntacticNames.Text(call.Argument(0))],
        CallUse { Call: { Callee: MemberTerm { Name: "update" } method } call } when IsDictionary(method.Receiver) =>
            call.Arguments.Select(argument => argument.Keyword),
        _ => [],
    };

    private void AddKeys(CollectionTerm display, FlowContext place)
    {
        var keys = display.Items.Where((_, index) => index % 2 == 0).ToList();
        Add(keys.Select(SyntacticNames.Text), place);

        // {**defaults, "key": 1}
        foreach (var spread in keys.OfType<ProtocolTerm>().Where(_ => display.IsRepeated))
        {
            Walk(spread.Operand as CollectionTerm, place);
        }
    }

    private void Add(IEnumerable<string?> names, FlowContext place) =>
        _keywords.AddRange(names.OfType<string>().Select(name => new KeywordUse(use.Span, place, use.Call, name)));

    /// <summary>Whether a use takes keys out of the dictionary, or hands it to code that may.</summary>
    private bool MayRemoveKeys(Use other) => other switch
    {
        IndexUse { Access: Access.Delete } => true,
        CallUse { Call.Callee: MemberTerm method } when IsDictionary(method.Receiver) =>
            method.Name is "pop" or "popitem" or "clear",
        CallUse call => call.Call.Callee is not MemberTerm { Name: "update" },
        _ => false,
    };

    private bool IsDictionary(Term term) => _states.Contains(term);
}
