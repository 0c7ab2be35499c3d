using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A manifest after an attempt to raise a floor.</summary>
/// <param name="Bytes">Those that came in, unless <see cref="Changed"/>.</param>
/// <param name="Refusal">Why the bound has to be raised by hand: a clause without a full stop.</param>
public sealed record FloorEdit(byte[] Bytes, string? Refusal = null, bool Changed = false);

/// <summary>
/// Raises one lower bound in a manifest, and leaves every other byte and every line number as it was.
/// </summary>
public static class FloorWriter
{
    /// <param name="manifest">The file at the origin's path, in which other bounds may have been raised since.</param>
    /// <param name="origin">As a <see cref="Project"/> gave it.</param>
    public static FloorEdit Raise(byte[] manifest, Origin origin, string needed)
    {
        if (WhyNotEditable(origin) is { } reason)
        {
            return new(manifest, reason);
        }

        if (!ReleaseVersion.TryParse(needed, out var version))
        {
            return new(manifest, $"'{needed}' is not a version");
        }

        try
        {
            return Raise(manifest, origin, version.Public);
        }
        catch (UnreadableException error)
        {
            return new(manifest, error.Message);
        }
    }

    private static string? WhyNotEditable(Origin origin) => origin switch
    {
        { Through: { } through } => $"the floor comes from another dependency ({through}); declare it yourself",
        { Kind: OriginKind.Classifier } => "only a classifier sets the floor; declare it yourself",
        { Kind: OriginKind.Lock } => "the floor comes from a lock file; lock it again",
        { Kind: OriginKind.Flag } => "the floor comes from the command line",
        _ => null,
    };

    private static FloorEdit Raise(byte[] manifest, Origin origin, ReleaseVersion needed)
    {
        var decoded = TextDecoding.Decode(manifest);
        if (origin.Written is not { } written || Locate(decoded.Text, origin.Line, written) is not { } start)
        {
            return new(manifest, $"its version is computed, or not written out on line {origin.Line}");
        }

        var raised = RaisedSpecifier.Of(written.Specifier, needed);
        if (raised.Text == written.Specifier)
        {
            return new(manifest, raised.Refusal);
        }

        if (written.IsHashed && SpecifierSet.Parse(written.Specifier).IsPin)
        {
            return new(manifest, "it is pinned with hashes; lock it again");
        }

        var text = decoded.Text.Remove(start, written.Specifier.Length).Insert(start, raised.Text);
        var edited = decoded with { Text = text };
        return new(edited.Encode(), Changed: true);
    }

    /// <summary>
    /// Finds where the specifier starts in the text. An earlier edit may have moved it along its line, so the match
    /// that is nearest to its old column counts.
    /// </summary>
    private static int? Locate(string text, int lineNumber, WrittenSpecifier written)
    {
        var lines = ManifestText.Lines(text);
        if (lineNumber < 1 || lineNumber > lines.Length)
        {
            return null;
        }

        var columns = Occurrences(lines[lineNumber - 1], written.Lead + written.Specifier).ToList();
        if (columns.Count == 0)
        {
            return null;
        }

        var nearest = columns.MinBy(column => Math.Abs(column - written.Column));
        return LengthOf(text, lines.Take(lineNumber - 1)) + nearest + written.Lead.Length;
    }

    /// <summary>The length of the first lines of a text, with their line ends.</summary>
    private static int LengthOf(string text, IEnumerable<string> firstLines)
    {
        var length = 0;
        foreach (var line in firstLines)
        {
            length += line.Length;
            length += text.AsSpan(length).StartsWith("\r\n") ? 2 : 1;
        }

        return length;
    }

    private static IEnumerable<int> Occurrences(string line, string sought)
    {
        for (var column = 0; column + sought.Length <= line.Length; column++)
        {
            if (line.AsSpan(column).StartsWith(sought) && StandsAlone(line, column, sought.Length))
            {
                yield return column;
            }
        }
    }

    /// <summary>Whether a stretch of a line is not part of a longer name or a longer specifier.</summary>
    private static bool StandsAlone(string line, int start, int length)
    {
        var before = line.AsSpan(0, start);
        var after = line.AsSpan(start + length);
        if (length == 0)
        {
            // An empty specifier is the inside of `""`.
            return before is [.., '"' or '\''] && after.StartsWith(before[^1]);
        }

        var startsWord = before.IsEmpty || "\"' \t=;:".Contains(before[^1]);
        var rest = after.TrimStart();
        var endsRequirement = rest.IsEmpty || "\"';)#\\".Contains(rest[0]) || rest.StartsWith("--");
        return startsWord && endsRequirement;
    }
}
