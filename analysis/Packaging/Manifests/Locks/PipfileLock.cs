using System.Text;
using System.Text.Json;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Reads Pipenv's lock file, <c>{"default": {"click": {"version": "==8.1.7"}}}</c>, token by token, since a JSON
/// document does not know its lines.
/// </summary>
internal static class PipfileLock
{
    private const int CategoryDepth = 1;
    private const int PackageDepth = 2;
    private const int FieldDepth = 3;

    /// <exception cref="UnreadableException">The text is not JSON.</exception>
    public static List<LockedRelease> Read(string text)
    {
        var json = Encoding.UTF8.GetBytes(string.Join('\n', ManifestText.Lines(text)));
        try
        {
            return Read(json);
        }
        catch (JsonException error)
        {
            throw new UnreadableException($"invalid JSON at line {error.LineNumber + 1}", error);
        }
        catch (InvalidOperationException error)
        {
            throw new UnreadableException("invalid JSON: a string holds half of a surrogate pair", error);
        }
    }

    private static List<LockedRelease> Read(byte[] json)
    {
        var releases = new List<LockedRelease>();
        var reader = new Utf8JsonReader(json);
        var keys = new string?[FieldDepth + 1];
        var line = 1;
        var counted = 0;
        while (reader.Read())
        {
            if (reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: <= FieldDepth })
            {
                keys[reader.CurrentDepth] = reader.GetString();
            }
            else if (reader is { TokenType: JsonTokenType.String, CurrentDepth: FieldDepth } && IsVersion(keys))
            {
                var start = (int)reader.TokenStartIndex;
                line += json.AsSpan(counted..start).Count((byte)'\n');
                counted = start;
                releases.Add(new(keys[PackageDepth] ?? "", reader.GetString()!.TrimStart('='), line));
            }
        }

        return releases;
    }

    private static bool IsVersion(string?[] keys) => keys[CategoryDepth] != "_meta" && keys[FieldDepth] == "version";
}
