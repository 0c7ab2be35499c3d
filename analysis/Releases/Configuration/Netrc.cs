using System.Text;

namespace Floorwalker.Analysis.Releases;

/// <summary>The logins of a <c>.netrc</c> file: <c>machine pypi.example.com login dev password secret</c>.</summary>
internal sealed class Netrc
{
    /// <summary>The <c>default</c> entry is kept under this, which no host is called.</summary>
    private const string AnyHost = "";

    private readonly Dictionary<string, Dictionary<string, string>> _machines = new(StringComparer.OrdinalIgnoreCase);

    public Netrc(string text)
    {
        var words = new Queue<string>(WithoutMacros(text).SelectMany(Words));
        var fields = new Dictionary<string, string>();
        while (words.TryDequeue(out var keyword))
        {
            if (keyword == "default")
            {
                fields = _machines[AnyHost] = [];
            }
            else if (keyword == "machine" && words.TryDequeue(out var host))
            {
                fields = _machines[host] = [];
            }
            else if (words.TryDequeue(out var value))
            {
                fields[keyword == "user" ? "login" : keyword] = value;
            }
        }
    }

    /// <summary>The file that <c>NETRC</c> names, or else the one in the home folder.</summary>
    public static Netrc Of(UserEnvironment user)
    {
        var inHome = ((string[])[".netrc", "_netrc"]).Select(name => UserEnvironment.Join(user.Home, name));
        var path = user.Expand(user["NETRC"]) ?? inHome.FirstOrDefault(File.Exists);
        return UserEnvironment.Read(path, text => new Netrc(text)) ?? new("");
    }

    public IndexLogin? LoginOf(Uri address)
    {
        var fields = _machines.GetValueOrDefault(address.Authority)
            ?? _machines.GetValueOrDefault(address.Host)
            ?? _machines.GetValueOrDefault(AnyHost);
        if (fields is null || fields.Count == 0)
        {
            return null;
        }

        return new(fields.GetValueOrDefault("login", ""), fields.GetValueOrDefault("password", ""));
    }

    /// <summary>A macro runs from <c>macdef</c> to the next blank line.</summary>
    private static IEnumerable<string> WithoutMacros(string text)
    {
        var isInMacro = false;
        foreach (var line in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries))
        {
            isInMacro = isInMacro ? line.Length > 0 : line.StartsWith("macdef ", StringComparison.Ordinal);
            if (!isInMacro)
            {
                yield return line;
            }
        }
    }

    /// <summary>A <c>#</c> starts a comment, except at the start of a password.</summary>
    private static List<string> Words(string line)
    {
        var words = new List<string>();
        var rest = line.AsSpan();
        while (!rest.IsEmpty && (rest[0] != '#' || words is [.., "password"]))
        {
            words.Add(ReadWord(rest, out var length));
            rest = rest[length..].TrimStart();
        }

        return words;
    }

    /// <summary>Double quotes hold spaces, and a backslash takes the next character as it is.</summary>
    private static string ReadWord(ReadOnlySpan<char> text, out int length)
    {
        var isQuoted = text[0] == '"';
        var word = new StringBuilder();
        for (var at = isQuoted ? 1 : 0; at < text.Length; at++)
        {
            var isEnd = isQuoted ? text[at] == '"' : char.IsWhiteSpace(text[at]);
            if (isEnd)
            {
                length = at + 1;
                return word.ToString();
            }

            if (text[at] == '\\' && at + 1 < text.Length)
            {
                at++;
            }

            word.Append(text[at]);
        }

        length = text.Length;
        return word.ToString();
    }
}
