using System.IO.Enumeration;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// The strings that a computed name may be. A star stands for a part that cannot be worked out, so
/// <c>f"get_{field}"</c> is <c>get_*</c>.
/// </summary>
internal sealed class StringSet
{
    private const string Wildcard = "*";

    private static readonly StringSet Anything = new([Wildcard]);

    private readonly HashSet<string> _texts;
    private readonly string[] _patterns;

    private StringSet(IEnumerable<string> texts)
    {
        _texts = [.. texts];
        _patterns = [.. _texts.Where(text => text.Contains(Wildcard, StringComparison.Ordinal))];
    }

    /// <summary>Every string is known in full.</summary>
    public bool IsExact => _patterns.Length == 0;

    /// <summary>Nothing at all is known of one of the strings.</summary>
    public bool IsAnything => _texts.Contains(Wildcard);

    public IReadOnlyCollection<string> Texts => _texts;

    /// <summary>The string, when there is exactly one.</summary>
    public string? Only => IsExact && _texts.Count == 1 ? _texts.First() : null;

    /// <summary>The strings that a term may be.</summary>
    public static StringSet Of(Term term, EvaluationContext context)
    {
        if (context.Names.TryGetValue(term, out var known))
        {
            return known;
        }

        // A look-up that is made on the way may depend on these very names, and then finds that they may be anything.
        context.Names[term] = Anything;
        var strings = Read(term, context);
        context.Names[term] = strings;
        return strings;
    }

    /// <summary>The strings that iterating over a term may give.</summary>
    public static StringSet ItemsOf(Term term, EvaluationContext context) =>
        Read(new ProtocolTerm(Protocol.Element, term), context);

    /// <summary>Whether a name is surely one of the strings.</summary>
    public bool Spells(string name) => _texts.Contains(name);

    /// <summary>Whether a name may be one of the strings.</summary>
    public bool Match(string name) => Spells(name)
        || Array.Exists(_patterns, pattern => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false));

    private static StringSet Read(Term term, EvaluationContext context) =>
        new(new PatternReader().Read(new TermInContext(term, context)));

    /// <summary>Expands a term into its alternatives, and joins the pieces of each.</summary>
    private sealed class PatternReader
    {
        private const int MostSteps = 50_000;
        private const int DeepestPath = 1_000;
        private const int MostCombinations = 10_000;

        private readonly HashSet<Term> _following = new(ReferenceEqualityComparer.Instance);
        private readonly StepBudget _budget = new(MostSteps);

        private TermExpander Expander => field ??= new TermExpander(_budget, _following);

        public List<string> Read(TermInContext term)
        {
            if (!_budget.TrySpend() || _following.Count > DeepestPath || !_following.Add(term.Term))
            {
                return [Wildcard];
            }

            var patterns = Interpret(term);
            _following.Remove(term.Term);
            return patterns;
        }

        private List<string> Interpret(TermInContext term) => term.Term switch
        {
            LiteralTerm literal => SyntacticNames.Text(literal) is { } text ? [text] : [],
            GlobalTerm { Name: "__name__" } => [term.Context.Module.Name],
            AtomTerm { Atom: Atom.Unbound } => [],
            OperationTerm { Operator: OperationTerm.Format or "+" } joined => Concatenate(joined, term.Context),
            OperationTerm { Operator: "%", Operands: [LiteralTerm template, _] } => [UpToField(template.Value, '%')],
            CallTerm { Callee: MemberTerm { Name: "format", Receiver: LiteralTerm template } } =>
                [UpToField(template.Value, '{')],
            _ => Expander.Alternatives(term) is { } alternatives ? [.. alternatives.SelectMany(Read)] : [Wildcard],
        };

        private List<string> Concatenate(OperationTerm joined, EvaluationContext context)
        {
            List<string> starts = [""];
            foreach (var operand in joined.Operands)
            {
                var ends = Read(new TermInContext(operand, context));
                if (ends.Count == 0 || (long)starts.Count * ends.Count > MostCombinations)
                {
                    ends = [Wildcard];
                }

                starts = [.. starts.SelectMany(start => ends.Select(end => start + end))];
            }

            return starts;
        }

        /// <summary>The fixed start of a template: <c>get_*</c> for <c>"get_%s"</c>.</summary>
        private static string UpToField(string template, char fieldStart) => template.Split(fieldStart)[0] + Wildcard;
    }
}
