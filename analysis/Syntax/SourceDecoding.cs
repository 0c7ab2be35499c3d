using System.Text;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax;

/// <summary>Decodes a Python file by its coding declaration, or else like any other text.</summary>
internal static partial class SourceDecoding
{
    /// <summary>The code page of ISO 8859-N is this plus N.</summary>
    private const int IsoCodePages = 28590;

    public static string Decode(byte[] source)
    {
        // A stray byte in a comment or a string changes no finding, so no decoder here refuses one.
        if (source.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            return Encoding.UTF8.GetString(source.AsSpan(Encoding.UTF8.Preamble.Length));
        }

        // Most declarations stand on plain ASCII, which needs no code page loaded.
        if (Ascii.IsValid(source) || DeclaredName(source) is not { } name)
        {
            return TextDecoding.Decode(source).Text;
        }

        var encoding = Find(name) ?? throw new UnreadableException($"it declares the unknown encoding '{name}'");
        return encoding.GetString(source);
    }

    private static string? DeclaredName(ReadOnlySpan<byte> source)
    {
        // The second line counts only when the first holds no code.
        for (var line = 0; line < 2; line++)
        {
            var length = source.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : source.Length;
            var content = source[..length].TrimStart(" \t\f"u8);
            if (content is not ([] or [(byte)'#', ..]))
            {
                return null;
            }

            if (content.IndexOf("coding"u8) >= 0
                && Declaration().Match(Encoding.Latin1.GetString(content)) is { Success: true } match)
            {
                return match.Groups[1].Value;
            }

            source = source[length..];
            var lineEnd = source.StartsWith("\r\n"u8) ? 2 : Math.Min(1, source.Length);
            source = source[lineEnd..];
        }

        return null;
    }

    private static Encoding? Find(string name)
    {
        var key = name.ToLowerInvariant().Replace("_", "").Replace("-", "");

        // Emacs appends its line ends (utf-8-unix), which Python accepts for these two.
        if (key.StartsWith("utf8", StringComparison.Ordinal) || key is "u8" or "utf" or "cp65001")
        {
            return Encoding.UTF8;
        }

        if (key is "latin" or "latin1" or "isolatin1" or "l1" or "iso88591" or "ascii" or "usascii"
            || name.StartsWith("iso-8859-1-", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("latin-1-", StringComparison.OrdinalIgnoreCase))
        {
            return Encoding.Latin1;
        }

        var pages = CodePagesEncodingProvider.Instance;
        return CodePage(key) is { } page
            ? pages.GetEncoding(page)
            : pages.GetEncoding(name.Replace('_', '-')) ?? pages.GetEncoding(key);
    }

    /// <summary>For the names that Python spells in another way than .NET does.</summary>
    private static int? CodePage(string key) => key switch
    {
        "shiftjis" or "sjis" or "mskanji" => 932,
        "eucjp" or "ujis" => 51932,
        "euckr" or "uhc" => 949,
        "euccn" => 936,
        "big5hkscs" => 950,
        "koi8r" => 20866,
        "koi8u" => 21866,
        "macroman" => 10000,
        "maccyrillic" => 10007,
        "latin9" => 28605,
        "tis620" or "iso885911" => 874,
        _ => (IsoCodePages + NumberAfter("iso8859", key)) ?? NumberAfter("cp", key) ?? NumberAfter("windows", key),
    };

    private static int? NumberAfter(string prefix, string key) =>
        key.StartsWith(prefix, StringComparison.Ordinal)
        && short.TryParse(key.AsSpan(prefix.Length), out var number) && number > 0
            ? number
            : null;

    [GeneratedRegex(@"coding[:=][ \t]*([-\.A-Za-z0-9_]{1,40})")]
    private static partial Regex Declaration();
}
