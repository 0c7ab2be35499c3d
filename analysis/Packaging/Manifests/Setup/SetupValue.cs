using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>What is known of a value in <c>setup.py</c> without running it.</summary>
internal abstract class SetupValue;

internal sealed class UnknownValue(Span at) : SetupValue
{
    public Span At => at;
}

/// <summary>A string or a path.</summary>
/// <param name="isWritten">It stands in the file as it is, rather than being put together.</param>
internal sealed class TextValue(string text, Span at, bool isWritten = false) : SetupValue
{
    public string Text => text;

    public Span At => at;

    public bool IsWritten => isWritten;

    /// <summary>In a string that is written over several lines, each has its own place.</summary>
    public IEnumerable<TextValue> Lines()
    {
        var lines = ManifestText.Lines(text);
        if (lines.Length == 1)
        {
            yield return this;
            yield break;
        }

        // Counted from the end, since a backslash often joins the first line to the opening quotes.
        var first = at.EndLine - (lines.Length - 1);
        foreach (var (index, line) in lines.Index())
        {
            var place = at with { Line = Math.Max(at.Line, first + index), Column = 1 };
            yield return new TextValue(line, place, isWritten);
        }
    }
}

/// <summary>A list, a tuple or a set; also <c>None</c>, which setuptools takes for an empty one.</summary>
internal sealed class ListValue(IEnumerable<SetupValue> items) : SetupValue
{
    public List<SetupValue> Items { get; } = [.. items];
}

internal sealed class TableValue : SetupValue
{
    public Dictionary<string, SetupValue> Entries { get; } = [];

    /// <summary>Where entries were added that cannot be known.</summary>
    public UnknownValue? Rest { get; set; }
}

/// <summary>A value, and the condition under which it is the one.</summary>
internal readonly record struct SetupOption(SetupCondition When, SetupValue Value);

/// <summary>One of several values. With one option only, it is an item that a list holds under a condition.</summary>
internal sealed class ChoiceValue(IReadOnlyList<SetupOption> options) : SetupValue
{
    public IReadOnlyList<SetupOption> Options => options;

    public static SetupValue Of(SetupCondition when, SetupValue value) =>
        when == SetupCondition.Always ? value : new ChoiceValue([new(when, value)]);

    /// <summary>One value where a condition holds, and another where it does not.</summary>
    public static ChoiceValue Between(SetupCondition when, SetupValue then, SetupValue otherwise) =>
        new([new(when, then), new(when.Not, otherwise)]);

    /// <summary>The choice among some options, or the value itself when there is only one.</summary>
    public static SetupValue Among(List<SetupOption> options) =>
        options is [var only] ? only.Value : new ChoiceValue(options);
}

/// <summary>An open file, or anything made from its content: its text, its lines, one line stripped.</summary>
internal sealed class FileValue(string path, Span at) : SetupValue
{
    public string Path => path;

    public Span At => at;
}

internal sealed class TruthValue(SetupCondition holds) : SetupValue
{
    public SetupCondition Holds => holds;
}

internal sealed class SetupFunctionValue(FunctionDefinition definition) : SetupValue
{
    public FunctionDefinition Definition => definition;
}
