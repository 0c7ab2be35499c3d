using System.IO.Enumeration;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The strings that a computed name may be. A star stands for any part that cannot be worked out.</summary>
internal sealed class StringSet
{
    private const string Anything = "*";
    private const int MostSteps = 50_000;
    private const int Deepest = 1_000;
    private const int LargestProduct = 10_000;

    private static readonly StringSet Any = new([Anything]);

    private readonly HashSet<string> _texts;
    private readonly string[] _open;

    private StringSet(IEnumerable<string> texts)
    {
        _texts = [.. texts];
        _open = [.. _texts.Where(text => text.Contains('*', StringComparison.Ordinal))];
    }

    public bool IsExact => _open.Length == 0;

    /// <summary>Nothing at all is known of one of the strings.</summary>
    public bool IsAnything => _texts.Contains(Anything);

    public string? Only => IsExact && _texts.Count == 1 ? _texts.First() : null;

    /// <summary>The strings that a term may be.</summary>
    public static StringSet Of(Term term, EvaluationContext context)
    {
        if (!context.Names.TryGetValue(term, out var known))
        {
            // What a look-up sees that is made on the way, and depends on these very names.
            context.Names[term] = Any;
            context.Names[term] = known = new StringSet(new Reader().Texts(new TermInContext(term, context)));
        }

        return known;
    }

    /// <summary>The strings that iterating over a term may give.</summary>
    public static StringSet ItemsOf(Term term, EvaluationContext context) =>
        new(new Reader().Texts(new TermInContext(new ProtocolTerm(Protocol.Element, term), context)));

    public bool Spells(string name) => _texts.Contains(name);

    public bool Match(string name) => Spells(name)
        || Array.Exists(_open, pattern => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false));

    private sealed class Reader
    {
        private readonly HashSet<Term> _following = new(ReferenceEqualityComparer.Instance);
        private int _steps;

        public List<string> Texts(TermInContext placed)
        {
            if (++_steps > MostSteps || _following.Count > Deepest || !_following.Add(placed.Term))
            {
                return [Anything];
            }

            var texts = Read(placed);
            _following.Remove(placed.Term);
            return texts;
        }

        private List<string> Read(TermInContext placed) => placed.Term switch
        {
            LiteralTerm { Kind: LiteralKind.String } literal => [literal.Value],
            LiteralTerm or AtomTerm { Atom: Atom.Unbound } => [],
            GlobalTerm { Name: "__name__" } => [placed.Context.Module.Name],
            OperationTerm { Operator: OperationTerm.Format or "+" } joined => joined.Operands.Aggregate(
                new List<string> { "" }, (start, part) => Product(start, Texts(placed with { Term = part }))),
            OperationTerm { Operator: "%", Operands: [LiteralTerm template, _] } => [Opened(template.Value, '%')],
            CallTerm { Callee: MemberTerm { Name: "format", Receiver: LiteralTerm template } } =>
                [Opened(template.Value, '{')],
            _ => Parts(placed) is { } parts ? [.. parts.SelectMany(Texts)] : [Anything],
        };

        /// <summary>The terms of which a term is one; null when they are not known.</summary>
        private List<TermInContext>? Parts(TermInContext placed) => placed.Term switch
        {
            ChoiceTerm choice => [placed with { Term = choice.Then }, placed with { Term = choice.Else }],
            ProtocolTerm { Protocol: Protocol.Element } element => Items(placed with { Term = element.Operand }),
            IndexTerm { Index: LiteralTerm { Kind: LiteralKind.Int, Value: [var digit] } } index
                when char.IsAsciiDigit(digit) => Column(placed with { Term = index.Receiver }, digit - '0'),
            CallTerm { Callee: GlobalTerm or FunctionTerm or MemberTerm { IsImport: true } } call
                when placed.Context.Evaluate(call.Callee) is FunctionValue { Decoration.Wrappers: [] } function
                    && function.Declaration.Body is { IsPlain: true, IsGenerator: false, Outcomes: [var only] } =>
                [new TermInContext(only.Value, function.Enter(function.Declaration, new CallInContext(call, placed.Context)))],
            _ => Definitions.Step(placed) is { } defined ? [defined] : null,
        };

        /// <summary>One place of a tuple, as <c>for name, value in table</c> takes it.</summary>
        private List<TermInContext>? Column(TermInContext row, int position) => (_steps += 10) > MostSteps ? null : row.Term switch
        {
            CollectionTerm { IsRepeated: false } tuple when position < tuple.Items.Length =>
                [row with { Term = tuple.Items[position] }],
            ProtocolTerm { Operand: CallTerm { Callee: MemberTerm { Name: "items" } method } } when position == 0 =>
                Items(row with { Term = method.Receiver }),
            _ => All(Parts(row), part => Column(part, position)),
        };

        private List<TermInContext>? Items(TermInContext placed)
        {
            if (++_steps > MostSteps || !_following.Add(placed.Term))
            {
                return null;
            }

            var items = placed.Term switch
            {
                CollectionTerm collection => [.. collection.Items
                    .Where((_, index) => collection.Kind != CollectionKind.Dict || index % 2 == 0)
                    .Select(item => placed with { Term = item })],
                AtomTerm { Atom: Atom.Unbound } => [],
                OperationTerm { Operator: OperationTerm.Extended or "+" or "|" } union => ItemsOfAll(union.Operands),
                OperationTerm { Operator: "-" or "&" } rest => ItemsOfAll([rest.Operands[0]]),
                CallTerm { Callee: MemberTerm { Name: "split", Receiver: LiteralTerm text }, Arguments: [] } =>
                    Words(text.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
                MemberTerm { Name: "__members__" } table
                    when placed.Context.Evaluate(table.Receiver) is ClassValue type && SpellsItsMembers(type) =>
                    Words(type.Declaration.Members.Keys),
                CallTerm { Callee: MemberTerm { Name: "keys" or "copy" } method } => ItemsOfAll([method.Receiver]),
                CallTerm call when SyntacticNames.Last(call.Callee) is "list" or "tuple" or "set" or "frozenset" or "sorted"
                    or "dict" or "chain" or "MappingProxyType" => ItemsOfAll(call.Arguments.Select(KeysOf)),
                _ => All(Parts(placed), Items),
            };
            _following.Remove(placed.Term);
            return items;

            List<TermInContext>? ItemsOfAll(IEnumerable<Term> terms) =>
                All([.. terms.Select(term => placed with { Term = term })], Items);

            List<TermInContext> Words(IEnumerable<string> words) =>
                [.. words.Select(word => placed with { Term = new LiteralTerm(LiteralKind.String, word) })];
        }

        private static bool SpellsItsMembers(ClassValue type) => type.Declaration is { Writes: [], Decorators: [] }
            && !type.Mro.Contains(null) && type.Metaclasses.All(maker => maker?.Module.Source.IsPython == true);

        private static Term KeysOf(ArgumentTerm argument) => argument switch
        {
            { Keyword: { } keyword } =>
                new CollectionTerm(CollectionKind.List, [new LiteralTerm(LiteralKind.String, keyword)]),
            { Kind: ArgumentKind.Star } => Term.Unknown,
            _ => argument.Value,
        };

        private static List<TermInContext>? All(List<TermInContext>? parts, Func<TermInContext, List<TermInContext>?> each)
        {
            var found = parts?.ConvertAll(part => each(part));
            return found is null || found.Contains(null) ? null : [.. found.SelectMany(some => some!)];
        }

        private static List<string> Product(List<string> starts, List<string> ends) =>
            (long)starts.Count * ends.Count > LargestProduct || ends.Count == 0
                ? starts.ConvertAll(start => start + Anything)
                : [.. starts.SelectMany(start => ends.Select(end => start + end))];

        private static string Opened(string template, char field) => template.Split(field)[0] + Anything;
    }
}
