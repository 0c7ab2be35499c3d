using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Types;

/// <summary>Python's three ways of filling values into a text. Each gives null when a field cannot be filled.</summary>
internal static partial class TextTemplates
{
    /// <summary>Templates can be filled with each other's results, so the length must have a bound.</summary>
    private const int LongestText = 10_000;

    /// <summary><c>f"{name} is old"</c> and <c>name + " is old"</c>.</summary>
    public static TextConstant? Concatenate(ImmutableArray<Constant> parts) =>
        Join(parts.Select(part => part.Printed));

    /// <summary><c>"%s is old" % name</c>.</summary>
    public static TextConstant? Percent(string template, Constant values)
    {
        var waiting = new Queue<Constant>(values is SequenceConstant several ? several.Items : [values]);
        return Fill(template, PercentField(), field => field.Value switch
        {
            "%%" => "%",
            "%s" or "%d" when waiting.TryDequeue(out var value) => value.Printed,
            "%r" when waiting.TryDequeue(out var value) => Repr(value),
            _ => null,
        });
    }

    /// <summary><c>"{} is old, use {new!r}".format(name, new=other)</c>.</summary>
    /// <param name="keywords">For each value, its keyword; null for a positional one.</param>
    public static TextConstant? Format(string template, ImmutableArray<Constant> values, List<string?> keywords)
    {
        var unnumbered = 0;
        return Fill(template, BraceField(), field =>
        {
            if (field.Value is "{{" or "}}")
            {
                return field.Value[..1];
            }

            var value = values.ElementAtOrDefault(PositionOf(field.Groups["name"].Value));
            if (value is null || !field.Groups["name"].Success)
            {
                return null;
            }

            return field.Groups["repr"].Success ? Repr(value) : value.Printed;
        });

        int PositionOf(string name)
        {
            if (name.Length == 0)
            {
                return unnumbered++;
            }

            return int.TryParse(name, CultureInfo.InvariantCulture, out var number) ? number : keywords.IndexOf(name);
        }
    }

    private static string? Repr(Constant value) => value is TextConstant text ? $"'{text.Value}'" : value.Printed;

    private static TextConstant? Fill(string template, Regex fields, Func<Match, string?> fill)
    {
        var pieces = new List<string?>();
        var position = 0;
        foreach (Match field in fields.Matches(template))
        {
            pieces.Add(template[position..field.Index]);
            pieces.Add(fill(field));
            position = field.Index + field.Length;
        }

        pieces.Add(template[position..]);
        return Join(pieces);
    }

    private static TextConstant? Join(IEnumerable<string?> pieces)
    {
        var text = new StringBuilder();
        foreach (var piece in pieces)
        {
            if (piece is null || text.Length + piece.Length > LongestText)
            {
                return null;
            }

            text.Append(piece);
        }

        return new TextConstant(text.ToString());
    }

    [GeneratedRegex("%.?")]
    private static partial Regex PercentField();

    [GeneratedRegex(@"\{\{|\}\}|\{(?<name>\w*)(!s|(?<repr>!r))?\}|\{")]
    private static partial Regex BraceField();
}
