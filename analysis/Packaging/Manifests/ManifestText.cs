using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Packaging;

/// <summary>What all kinds of manifest share as text.</summary>
internal static partial class ManifestText
{
    /// <summary>Splits at LF, CRLF or CR. A form feed counts as a space, so that lines and columns stay.</summary>
    public static string[] Lines(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\f', ' ').Split('\n', '\r');

    /// <summary>A comment starts at a <c>#</c> that starts the line or follows a space; <c>#egg=</c> is none.</summary>
    public static string WithoutComment(string line)
    {
        for (var at = line.IndexOf('#', StringComparison.Ordinal); at >= 0; at = line.IndexOf('#', at + 1))
        {
            if (at == 0 || char.IsWhiteSpace(line[at - 1]))
            {
                return line[..at];
            }
        }

        return line;
    }

    /// <summary>For text that a report will show: an address keeps neither its user nor its query.</summary>
    public static string WithoutSecrets(string text) =>
        text.Contains("://", StringComparison.Ordinal) ? Secrets().Replace(text, "") : text;

    /// <summary>An entry as a message quotes it: without secrets, and cut short if it is long.</summary>
    public static string Shown(string entry)
    {
        const int MaxLength = 80;
        var shown = WithoutSecrets(entry);
        return shown.Length > MaxLength ? shown[..MaxLength] + "…" : shown;
    }

    [GeneratedRegex(@"(?<=://)[^/\s]*@|\?\S*")]
    private static partial Regex Secrets();
}
