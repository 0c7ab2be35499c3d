using System.Collections;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Syntax;

/// <summary>Views of any tree, taken from its records' own parameters so that no new field is left out.</summary>
internal static class Outline
{
    /// <summary>Such as <c>Binary(a + 1)</c>. Spans, false flags and what is absent or empty are left out.</summary>
    public static string Of(object? value) => value switch
    {
        null or Span or false => "",
        NameExpression name => name.Name,
        LiteralExpression { Kind: LiteralKind.String } literal => $"'{literal.Value}'",
        LiteralExpression { Kind: LiteralKind.Bytes } literal => $"b'{literal.Value}'",
        LiteralExpression literal => literal.Value,
        ExpressionStatement statement => Of(statement.Value),
        Identifier identifier => identifier.Text,
        string or int or Enum => value.ToString()!,
        IEnumerable items => Join(items.Cast<object>()) is { Length: > 0 } text ? $"[{text}]" : "",
        _ => $"{Label(value)}({Join(Fields(value).Select(field => field.Value is true ? field.Name : field.Value))})",
    };

    /// <summary>The nearest nodes inside a node or a list.</summary>
    public static IEnumerable<Node> Children(object value) =>
        (value is IEnumerable items ? items.Cast<object?>() : Fields(value).Select(field => field.Value))
        .SelectMany(part => part switch
        {
            Node node => [node],
            null or string or int or bool or Enum or Span or Identifier => [],
            _ => Children(part),
        });

    public static int Height(object value)
    {
        var height = 0;
        for (var level = Children(value).ToList(); level.Count > 0; level = [.. level.SelectMany(Children)])
        {
            height++;
        }

        return height;
    }

    private static string Label(object value) =>
        value.GetType().Name.Replace("Expression", "").Replace("Statement", "").Replace("Pattern", "");

    private static string Join(IEnumerable<object?> parts) =>
        string.Join(' ', parts.Select(Of).Where(text => text.Length > 0));

    private static IEnumerable<(string Name, object? Value)> Fields(object value) =>
        value.GetType().GetConstructors()[0].GetParameters()
            .Select(parameter => (parameter.Name!, value.GetType().GetProperty(parameter.Name!)!.GetValue(value)));
}
