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
        if (origin.Through is { } through)
        {
            return new(manifest, $"the floor comes from another dependency ({through}); declare it yourself");
        }

        if (!ReleaseVersion.TryParse(needed, out var version))
        {
            return new(manifest, $"'{needed}' is not a version");
        }

        try
        {
            var decoded = TextDecoding.Decode(manifest);
            if (origin.Written is not { } written || Locate(decoded.Text, origin.Line, written) is not { } start)
            {
                return new(manifest, $"its version is computed, or not written out on line {origin.Line}");
            }

            var (specifier, refusal) = RaisedSpecifier.Of(written, version.Public);
            if (specifier == written.Specifier)
            {
                return new(manifest, refusal);
            }

            var text = decoded.Text.Remove(start, written.Specifier.Length).Insert(start, specifier);
            return new((decoded with { Text = text }).Encode(), Changed: true);
        }
        catch (UnreadableException error)
        {
            return new(manifest, error.Message);
        }
    }

    /// <summary>
    /// Where the specifier starts. An earlier edit may have moved it along its line, so the nearest counts.
    /// </summary>
    private static int? Locate(string text, int number, WrittenSpecifier written)
    {
        var lines = ManifestText.Lines(text);
        var sought = written.Lead + written.Specifier;
        var offset = 0;
        foreach (var earlier in lines.Take(Math.Min(number, lines.Length) - 1))
        {
            offset += earlier.Length;
            offset += text.AsSpan(offset).StartsWith("\r\n") ? 2 : 1;
        }

        var line = lines.ElementAtOrDefault(number - 1) ?? "";
        return Enumerable.Range(0, Math.Max(0, line.Length - sought.Length + 1))
            .Where(at => line.AsSpan(at).StartsWith(sought))
            .Where(at => StandsAlone(line.AsSpan(0, at), line.AsSpan(at + sought.Length), sought))
            .OrderBy(at => Math.Abs(at - written.Column))
            .Select(at => (int?)(offset + at + written.Lead.Length))
            .FirstOrDefault();
    }

    /// <summary>Not part of a longer name or a longer specifier, nor of a comment.</summary>
    private static bool StandsAlone(ReadOnlySpan<char> before, ReadOnlySpan<char> after, string sought) =>
        sought.Length == 0
            ? before is [.., '"' or '\''] && after is [var closing, ..] && closing == before[^1]
            : before is [] or [.., '"' or '\'' or ' ' or '\t' or '=' or ';' or ':']
                && after.TrimStart() is [] or ['"' or '\'' or ';' or ')' or '#' or '\\', ..] or ['-', '-', ..];
}
