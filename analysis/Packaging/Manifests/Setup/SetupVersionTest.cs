using System.Globalization;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads a comparison of <c>sys.version_info</c>, or of a part of it, with numbers.</summary>
internal static class SetupVersionTest
{
    /// <summary>Major, minor, patch, and one number that stands for the release level and the serial.</summary>
    private const int Fields = 4;

    /// <summary>The first patch release and this one stand for all.</summary>
    private const int LatePatch = 99;

    /// <summary>Null for any other comparison.</summary>
    public static SetupCondition? Of(Expression left, string comparison, Expression right)
    {
        var isReversed = FieldsOf(left) is null;
        var (version, numbers) = isReversed ? (right, left) : (left, right);
        var isOrdering = comparison is "<" or "<=" or ">" or ">=" or "==" or "!=";
        if (!isOrdering || FieldsOf(version) is not { } fields || Numbers(numbers) is not { } given)
        {
            return null;
        }

        var early = PythonVersions.All.Where(python => Holds([3, python.Minor, 0, 0]));
        var late = PythonVersions.All.Where(python => Holds([3, python.Minor, LatePatch, 0]));
        return new(Can: early.Union(late), Sure: early.Intersect(late));

        bool Holds(int[] info)
        {
            var order = info.AsSpan(fields).SequenceCompareTo(given);
            return Allows(comparison, isReversed ? -order : order);
        }
    }

    private static bool Allows(string comparison, int order) => order switch
    {
        < 0 => comparison is "<" or "<=" or "!=",
        0 => comparison is "<=" or ">=" or "==",
        > 0 => comparison is ">" or ">=" or "!=",
    };

    /// <summary>The fields of <c>sys.version_info</c> that an expression takes; null for any other.</summary>
    private static Range? FieldsOf(Expression expression) => expression switch
    {
        _ when IsWhole(expression) => ..Fields,
        AttributeExpression { Name.Text: "major" } field when IsWhole(field.Receiver) => 0..1,
        AttributeExpression { Name.Text: "minor" } field when IsWhole(field.Receiver) => 1..2,
        SubscriptExpression item when IsWhole(item.Receiver) => FieldsAt(item.Index),
        _ => null,
    };

    /// <summary>Reads the index of <c>version_info[:2]</c> or <c>version_info[0]</c>.</summary>
    private static Range? FieldsAt(Expression index)
    {
        if (index is SliceExpression { Lower: null or LiteralExpression { Value: "0" }, Upper: { } upper })
        {
            return Numbers(upper) is [> 0 and < Fields and var count] ? ..count : null;
        }

        return Numbers(index) is [>= 0 and < Fields - 1 and var field] ? field..(field + 1) : null;
    }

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
