using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Puts together and takes apart the strings and paths of <c>setup.py</c>.</summary>
internal static class SetupStrings
{
    /// <summary>Puts values between the pieces of a format string.</summary>
    public static SetupValue Fill(this SetupScope scope, string[] pieces, List<SetupValue> values, Span at)
    {
        if (pieces.Length != values.Count + 1)
        {
            return new UnknownValue(at);
        }

        List<SetupValue> parts = [new TextValue(pieces[0], at)];
        foreach (var (value, piece) in values.Zip(pieces.Skip(1)))
        {
            parts.Add(value);
            parts.Add(new TextValue(piece, at));
        }

        return scope.Join(parts, "", at);
    }

    /// <summary>Gives one string for each way in which the parts can be chosen.</summary>
    public static SetupValue Join(this SetupScope scope, IEnumerable<SetupValue> parts, string separator, Span at)
    {
        List<(SetupCondition When, string Text)> texts = [(SetupCondition.Always, "")];
        foreach (var (index, part) in parts.Index())
        {
            var options = scope.Budget.Flatten(part);
            if (!options.TrueForAll(option => option.Value is TextValue))
            {
                // A path made from a line of a list is an include, which reading that list follows anyway.
                return separator == "/" && options is [{ Value: FileValue file }] ? file : new UnknownValue(at);
            }

            texts = scope.Append(texts, index == 0 ? "" : separator, options);
        }

        return ChoiceValue.Among(texts.ConvertAll(text => new SetupOption(text.When, new TextValue(text.Text, at))));
    }

    /// <param name="separator">Null to split at white space.</param>
    public static ListValue Split(this SetupScope scope, TextValue text, string? separator)
    {
        scope.Budget.SpendOnText(text.Text);
        string[]? separators = separator is null ? null : [separator];
        var pieces =
            from line in text.Lines()
            from piece in line.Text.Split(separators, StringSplitOptions.RemoveEmptyEntries)
            select new TextValue(piece, line.At, line.IsWritten);
        return new(pieces);
    }

    /// <summary>Each of some starts, followed by each of some ends.</summary>
    private static List<(SetupCondition When, string Text)> Append(
        this SetupScope scope, List<(SetupCondition When, string Text)> starts, string gap, List<SetupOption> ends)
    {
        var texts = new List<(SetupCondition, string)>();
        foreach (var start in starts)
        {
            foreach (var end in ends)
            {
                var text = start.Text + gap + ((TextValue)end.Value).Text;
                scope.Budget.SpendOnText(text);
                texts.Add((start.When.And(end.When), text));
            }
        }

        return texts;
    }
}
