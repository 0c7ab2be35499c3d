using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>Whole lines of facts: a module's, or the part of them that is indented under a class.</summary>
/// <param name="Depth">How many tabs start the block's own lines.</param>
internal sealed record FactBlock(ReadOnlyMemory<char> Text, int Depth = 0)
{
    /// <summary>The lines of each name that a Python has, with all that is indented under them, in order.</summary>
    public OrderedDictionary<string, FactBlock> Split(NuGetVersion python)
    {
        var blocks = new OrderedDictionary<string, FactBlock>();
        var text = Text.Span;
        for (var start = 0; start < text.Length;)
        {
            var name = text[(start + Depth)..];
            name = name[..name.IndexOf('\t')];
            var applies = false;
            var end = start;
            for (; end < text.Length; end += text[end..].IndexOf('\n') + 1)
            {
                var line = text[(end + Depth)..];
                if (line[0] == '\t')
                {
                    continue;
                }

                if (!line.StartsWith(name) || line[name.Length] != '\t')
                {
                    break;
                }

                applies = applies || Applies(line[(name.Length + 1)..], python);
            }

            if (applies)
            {
                blocks.Add(name.ToString(), this with { Text = Text[start..end] });
            }

            start = end;
        }

        return blocks;
    }

    /// <summary>Of one name's block: the lines that apply to a Python, and its members, if it is a class.</summary>
    public List<FactLine> Lines(NuGetVersion python, out FactBlock members)
    {
        var lines = new List<FactLine>();
        var rest = Text;
        while (!rest.IsEmpty && rest.Span[Depth] != '\t')
        {
            var line = rest.Span[Depth..rest.Span.IndexOf('\n')];
            if (Applies(line[(line.IndexOf('\t') + 1)..], python))
            {
                lines.Add(new FactLine(line.ToString()));
            }

            rest = rest[(Depth + line.Length + 1)..];
        }

        members = new FactBlock(rest, Depth + 1);
        return lines;
    }

    private static bool Applies(ReadOnlySpan<char> afterName, NuGetVersion python) =>
        afterName[0] == '*' || VersionIntervals.Parse(afterName[..afterName.IndexOf('\t')].ToString()).Contain(python);
}

/// <summary>A name, its versions, its kind, and then the fields of that kind.</summary>
internal sealed class FactLine(string text)
{
    private readonly string[] _fields = text.Split('\t');

    public string Kind => _fields[2];

    /// <summary>A field after the kind. Empty ones at the end of a line are not written.</summary>
    public string this[int position] => position + 3 < _fields.Length ? _fields[position + 3] : "";
}
