using System.Text;
using System.Text.Unicode;

namespace Floorwalker.Analysis.Sources;

/// <summary>A file's text, and how it was saved.</summary>
/// <param name="Text">Without the byte order mark.</param>
internal sealed record DecodedText(string Text, Encoding Encoding, bool HasMark)
{
    /// <summary>The bytes of <see cref="Text"/>, saved the same way.</summary>
    public byte[] Encode() => Encoding.GetBytes(HasMark ? '\uFEFF' + Text : Text);
}

/// <summary>Reads a file that does not declare its encoding, so that it can be written back byte for byte.</summary>
internal static class TextDecoding
{
    private const int Windows1252 = 1252;

    public static DecodedText Decode(byte[] bytes)
    {
        // UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
        var (encoding, mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] when bytes.Length % 2 == 0 => (Encoding.Unicode, 0),
            [0, not 0, ..] when bytes.Length % 2 == 0 => (Encoding.BigEndianUnicode, 0),
            _ => (Encoding.UTF8, 0),
        };

        var content = bytes.AsSpan(mark);
        if (encoding == Encoding.UTF8 && !Utf8.IsValid(content))
        {
            if (mark > 0)
            {
                throw new UnreadableException("it has a UTF-8 mark but is not valid UTF-8");
            }

            return FromCodePage(bytes);
        }

        var text = encoding.GetString(content);
        if (encoding != Encoding.UTF8 && !content.SequenceEqual(encoding.GetBytes(text)))
        {
            throw new UnreadableException($"it is not valid {encoding.WebName.ToUpperInvariant()}");
        }

        return new DecodedText(text, encoding, HasMark: mark > 0);
    }

    private static DecodedText FromCodePage(byte[] bytes)
    {
        // .NET maps the five bytes that this code page leaves undefined to controls, so every byte survives.
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
        return new DecodedText(encoding.GetString(bytes), encoding, HasMark: false);
    }
}
