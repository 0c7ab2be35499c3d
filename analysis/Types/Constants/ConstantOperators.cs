using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Python's operators on constants. Each gives null where Python would raise.</summary>
internal static class ConstantOperators
{
    public static bool IsComparison(string name) =>
        name is "<" or "<=" or ">" or ">=" or "==" or "!=" or "in" or "not in";

    /// <summary>Whether <see cref="Apply"/> knows an operator.</summary>
    public static bool Supports(string name) =>
        IsComparison(name) || name is "is" or "is not" or "+" or "-" or "%" or OperationTerm.Format;

    public static Constant? Apply(string name, ImmutableArray<Constant> operands) => (name, operands) switch
    {
        (OperationTerm.Format, _) => TextTemplates.Concatenate(operands),
        ("+", [TextConstant, TextConstant]) => TextTemplates.Concatenate(operands),
        ("-", [NumberConstant number]) => new NumberConstant(-number.Value),
        ("%", [TextConstant template, var values]) => TextTemplates.Percent(template.Value, values),
        (_, [var left, var right]) when Test(name, left, right) is { } holds => new BoolConstant(holds),
        _ => null,
    };

    /// <summary><c>whole[position]</c>. A parsed version counts as the tuple of its numbers.</summary>
    public static Constant? Item(Constant whole, int position) => whole switch
    {
        SequenceConstant sequence => sequence.Items.ElementAtOrDefault(position),
        TextConstant text when position < text.Value.Length => new TextConstant(text.Value[position].ToString()),
        VersionConstant version => new NumberConstant(version.Value.Number(position)),
        _ => null,
    };

    /// <summary><c>whole[start:end]</c>.</summary>
    public static Constant? Slice(Constant whole, int start, int end) => whole switch
    {
        SequenceConstant sequence => new SequenceConstant([.. sequence.Items.Take(end).Skip(start)]),
        TextConstant text => new TextConstant(string.Concat(text.Value.Take(end).Skip(start))),
        _ => null,
    };

    /// <summary><c>item in container</c>.</summary>
    public static bool? Contains(Constant container, Constant item) => container switch
    {
        SequenceConstant sequence => sequence.Items.Any(one => AreEqual(item, one) == true),
        SpecifierConstant range when VersionConstant.From(item) is { } version => range.Value.Contains(version.Value),
        _ => null,
    };

    private static bool? Test(string name, Constant left, Constant right) => name switch
    {
        "in" => Contains(right, left),
        "not in" => !Contains(right, left),
        "==" => AreEqual(left, right),
        "!=" => !AreEqual(left, right),
        "is" => AreSame(left, right),
        "is not" => !AreSame(left, right),
        _ => Compare(left, right) is { } order ? Satisfies(name, order) : null,
    };

    private static bool? Satisfies(string comparison, int order) => comparison switch
    {
        "<" => order < 0,
        "<=" => order <= 0,
        ">" => order > 0,
        ">=" => order >= 0,
        _ => null,
    };

    /// <summary>Identity is known only for <c>None</c>, <c>True</c> and <c>False</c>.</summary>
    private static bool? AreSame(Constant left, Constant right)
    {
        var hasSingleton = left is NoneConstant or BoolConstant || right is NoneConstant or BoolConstant;
        return hasSingleton ? left == right : null;
    }

    private static bool? AreEqual(Constant left, Constant right)
    {
        if (Compare(left, right) is { } order)
        {
            return order == 0;
        }

        // `1 == True` holds, so a number is not told from a flag.
        var mixesKinds = (left, right) is (NumberConstant, BoolConstant) or (BoolConstant, NumberConstant);
        return mixesKinds ? null : AreSame(left, right);
    }

    private static int? Compare(Constant left, Constant right) => (left, right) switch
    {
        (NumberConstant one, NumberConstant other) => one.Value.CompareTo(other.Value),
        (TextConstant one, TextConstant other) => string.CompareOrdinal(one.Value, other.Value),
        (SequenceConstant one, SequenceConstant other) => CompareItems(one.Items, other.Items),
        _ => CompareVersions(VersionConstant.From(left), VersionConstant.From(right)),
    };

    private static int? CompareVersions(VersionConstant? left, VersionConstant? right) =>
        left is null || right is null ? null : left.Value.CompareTo(right.Value);

    /// <summary>The first items that differ decide, and else the shorter sequence comes first.</summary>
    private static int? CompareItems(ImmutableArray<Constant> left, ImmutableArray<Constant> right) =>
        left.Zip(right, Compare).FirstOrDefault(order => order != 0, left.Length - right.Length);
}
