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
        var start = 0;
        while (start < Text.Length)
        {
            var name = NameOf(LineAt(start));
            var (end, applies) = ScanName(name, start, python);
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
        var position = 0;
        while (position < Text.Length)
        {
            var line = LineAt(position);
            if (IsIndented(line))
            {
                break;
            }

            if (Applies(line, python))
            {
                lines.Add(new FactLine(line.ToString()));
            }

            position += FullLength(line);
        }

        members = new FactBlock(Text[position..], Depth + 1);
        return lines;
    }

    /// <summary>Finds where the lines of one name end, and whether any of them applies to a Python.</summary>
    private (int End, bool Applies) ScanName(ReadOnlySpan<char> name, int start, NuGetVersion python)
    {
        var applies = false;
        var end = start;
        while (end < Text.Length)
        {
            var line = LineAt(end);
            if (!IsIndented(line))
            {
                if (!NameOf(line).SequenceEqual(name))
                {
                    break;
                }

                applies = applies || Applies(line, python);
            }

            end += FullLength(line);
        }

        return (end, applies);
    }

    /// <summary>The line that starts at a position, without the block's indentation and the line's end.</summary>
    private ReadOnlySpan<char> LineAt(int position)
    {
        var rest = Text.Span[(position + Depth)..];
        return rest[..rest.IndexOf('\n')];
    }

    private int FullLength(ReadOnlySpan<char> line) => Depth + line.Length + 1;

    private static bool IsIndented(ReadOnlySpan<char> line) => line[0] == '\t';

    private static ReadOnlySpan<char> NameOf(ReadOnlySpan<char> line) => line[..line.IndexOf('\t')];

    private static bool Applies(ReadOnlySpan<char> line, NuGetVersion python)
    {
        var afterName = line[(line.IndexOf('\t') + 1)..];
        var versions = afterName[..afterName.IndexOf('\t')];
        return versions is "*" || VersionIntervals.Parse(versions.ToString()).Contain(python);
    }
}
