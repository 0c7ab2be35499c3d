using System.Globalization;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads a comparison of <c>sys.version_info</c>, or of a part of it, with numbers.</summary>
internal static class SetupVersionTest
{
    /// <summary>Null for any other comparison.</summary>
    public static SetupCondition? Of(Expression left, string comparison, Expression right)
    {
        var (version, numbers, sign) = Part(left) is null ? (right, left, -1) : (left, right, 1);
        if (Part(version) is not var (start, length) || Numbers(numbers) is not { } given
            || comparison is not ("<" or "<=" or ">" or ">=" or "==" or "!="))
        {
            return null;
        }

        // The first patch release and a late one stand for all.
        var early = PythonVersions.All.Where(python => Holds([3, python.Minor, 0, 0]));
        var late = PythonVersions.All.Where(python => Holds([3, python.Minor, 99, 0]));
        return new(early.Union(late), early.Intersect(late));

        bool Holds(int[] info) => (sign * info.AsSpan(start, length).SequenceCompareTo(given)) switch
        {
            < 0 => comparison is "<" or "<=" or "!=",
            0 => comparison is "<=" or ">=" or "==",
            > 0 => comparison is ">" or ">=" or "!=",
        };
    }

    private static (int Start, int Length)? Part(Expression expression) => expression switch
    {
        NameExpression { Name: "version_info" } or AttributeExpression { Name.Text: "version_info" } => (0, 4),
        AttributeExpression { Name.Text: "major" or "minor" } field when IsWhole(field.Receiver) =>
            (field.Name.Text == "major" ? 0 : 1, 1),
        SubscriptExpression { Index: SliceExpression { Upper: { } upper, Lower: var lower } } slice
            when IsWhole(slice.Receiver) && lower is null or LiteralExpression { Value: "0" }
            && Numbers(upper) is [>= 1 and <= 3 and var length] => (0, length),
        SubscriptExpression item when IsWhole(item.Receiver) && Numbers(item.Index) is [>= 0 and <= 2 and var index] =>
            (index, 1),
        _ => null,
    };

    private static bool IsWhole(Expression expression) =>
        expression is NameExpression { Name: "version_info" } or AttributeExpression { Name.Text: "version_info" };

    private static int[]? Numbers(Expression expression)
    {
        var numbers = new List<int>();
        foreach (var item in expression is CollectionExpression tuple ? tuple.Items : [expression])
        {
            if (item is not LiteralExpression { Kind: LiteralKind.Int } literal
                || !int.TryParse(literal.Value, CultureInfo.InvariantCulture, out var number))
            {
                return null;
            }

            numbers.Add(number);
        }

        return [.. numbers];
    }
}
