using System.Globalization;
using System.Text;
using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Turns a string's source into its value.</summary>
internal static class Escapes
{
    public static string Decode(ReadOnlySpan<char> source, Quoting quoting, Span at)
    {
        var special = (quoting.IsRaw, quoting.HasFields) switch
        {
            (true, true) => "{}",
            (true, false) => "",
            (false, true) => "\\{}",
            (false, false) => "\\",
        };

        StringBuilder? value = null;
        while (source.IndexOfAny(special) is >= 0 and var next)
        {
            value ??= new StringBuilder(source.Length);
            value.Append(source[..next]);
            source = source[next..];
            if (source[0] == '\\')
            {
                source = source[AppendEscape(value, source, quoting.Type == PythonGrammar.BYTES, at)..];
            }
            else
            {
                value.Append(source[0]);
                source = source[Math.Min(2, source.Length)..];
            }
        }

        return value?.Append(source).ToString() ?? source.ToString();
    }

    /// <summary>The length of the <c>\N{NAME}</c> at the start; 0 when it is malformed.</summary>
    public static int NamedLength(ReadOnlySpan<char> source)
    {
        var length = 3;
        while (length < source.Length && (char.IsAsciiLetterOrDigit(source[length]) || source[length] is ' ' or '-'))
        {
            length++;
        }

        return length > 3 && length < source.Length && source[2] == '{' && source[length] == '}' ? length + 1 : 0;
    }

    /// <returns>The length of the escape.</returns>
    private static int AppendEscape(StringBuilder value, ReadOnlySpan<char> source, bool isBytes, Span at)
    {
        switch (source.Length > 1 ? source[1] : Cursor.End)
        {
            case '\n':
                return 2;
            case 'x':
                return AppendHex(value, source, 2, at);
            case 'u' or 'U' when !isBytes:
                return AppendHex(value, source, source[1] == 'u' ? 4 : 8, at);
            case >= '0' and <= '7':
                return AppendOctal(value, source, isBytes);
            case 'N' when !isBytes:
                // .NET has no table of character names, so the escape stands for itself.
                var length = NamedLength(source);
                value.Append(source[..length]);
                return length > 0 ? length : throw Refusal.Syntax(at, @"a malformed \N escape");
            case var letter when "abfnrtv\\'\"".IndexOf(letter) is >= 0 and var index:
                value.Append("\a\b\f\n\r\t\v\\'\""[index]);
                return 2;
            default:
                value.Append('\\');
                return 1;
        }
    }

    private static int AppendHex(StringBuilder value, ReadOnlySpan<char> source, int digits, Span at)
    {
        if (source.Length < 2 + digits
            || !uint.TryParse(source.Slice(2, digits), NumberStyles.AllowHexSpecifier, null, out var code)
            || code > 0x10FFFF)
        {
            throw Refusal.Syntax(at, $@"a malformed \{source[1]} escape");
        }

        if (code > char.MaxValue)
        {
            value.Append(char.ConvertFromUtf32((int)code));
        }
        else
        {
            value.Append((char)code);
        }

        return 2 + digits;
    }

    private static int AppendOctal(StringBuilder value, ReadOnlySpan<char> source, bool isBytes)
    {
        var (length, code) = (1, 0);
        while (length < Math.Min(4, source.Length) && source[length] is >= '0' and <= '7')
        {
            code = (code * 8) + (source[length] - '0');
            length++;
        }

        value.Append((char)(isBytes ? code & 0xFF : code));
        return length;
    }
}
