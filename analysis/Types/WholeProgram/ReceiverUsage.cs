using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>How a file uses one value: what it calls the value, and which members it reads from it.</summary>
internal sealed class ReceiverUsage
{
    public HashSet<string> Names { get; } = [];

    public HashSet<string> Members { get; } = [];

    /// <summary>The usage of each term of a file from which a member is read.</summary>
    public static Dictionary<Term, ReceiverUsage> In(IReadOnlyList<Use> uses)
    {
        var usages = new Dictionary<Term, ReceiverUsage>(SameVariable.Comparer);
        foreach (var use in uses.OfType<MemberUse>().Where(IsTelling))
        {
            var receiver = use.Member.Receiver;
            if (!usages.TryGetValue(receiver, out var usage))
            {
                usage = new ReceiverUsage();
                usages[receiver] = usage;
            }

            usage.Members.Add(use.Member.Name);
            if (receiver is MemberTerm attribute)
            {
                usage.Names.Add(attribute.Name);
            }
        }

        foreach (var use in uses.OfType<NameUse>())
        {
            usages.GetValueOrDefault(use.Value)?.Names.Add(use.Name);
        }

        return usages;
    }

    private static bool IsTelling(MemberUse use) =>
        use.Access == Access.Read && !SyntacticNames.IsDunder(use.Member.Name);

    /// <summary>Equal terms read one variable, or the same attribute of it or of <c>self</c>.</summary>
    private sealed class SameVariable : IEqualityComparer<Term>
    {
        public static readonly SameVariable Comparer = new();

        public bool Equals(Term? one, Term? other)
        {
            while (one is MemberTerm left && other is MemberTerm right && left.Name == right.Name)
            {
                one = left.Receiver;
                other = right.Receiver;
            }

            return ReferenceEquals(Identity(one), Identity(other));
        }

        public int GetHashCode(Term term) => term is MemberTerm member
            ? member.Name.GetHashCode(StringComparison.Ordinal)
            : ReferenceEqualityComparer.Instance.GetHashCode(Identity(term));

        private static object? Identity(Term? term) =>
            term is ParameterTerm { Position: 0, Parameter.Name: "self", Function.Owner: { } owner } ? owner : term;
    }
}
