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
        // Counted from the end, since a backslash often joins the first line to the opening quotes.
        var lines = ManifestText.Lines(text);
        var first = at.EndLine - (lines.Length - 1);
        return lines.Length == 1 ? [this] : lines.Select((line, i) =>
            new TextValue(line, at with { Line = Math.Max(at.Line, first + i), Column = 1 }, isWritten));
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

/// <summary>One of several values. With one option only, it is an item that a list holds under a condition.</summary>
internal sealed class ChoiceValue(IReadOnlyList<(SetupCondition When, SetupValue Value)> options) : SetupValue
{
    public IReadOnlyList<(SetupCondition When, SetupValue Value)> Options => options;

    public static SetupValue Of(SetupCondition when, SetupValue value) =>
        when == SetupCondition.Always ? value : new ChoiceValue([(when, value)]);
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
