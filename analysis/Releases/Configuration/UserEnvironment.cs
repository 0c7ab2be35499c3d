using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The user's environment variables and files.</summary>
internal sealed class UserEnvironment(Func<string, string?> variable)
{
    public string? Home => OperatingSystem.IsWindows() ? this["USERPROFILE"] : this["HOME"] ?? ProfileFolder;

    /// <summary>Where programs keep the user's configuration.</summary>
    public string? ConfigFolder =>
        OperatingSystem.IsWindows() ? this["APPDATA"] : this["XDG_CONFIG_HOME"] ?? Join(Home, ".config");

    /// <summary>Where programs keep the configuration of all users, beside <c>/etc</c>.</summary>
    public IReadOnlyList<string> SharedConfigFolders =>
        OperatingSystem.IsWindows() ? [this["PROGRAMDATA"] ?? ""] : (this["XDG_CONFIG_DIRS"] ?? "/etc/xdg").Split(':');

    private static string ProfileFolder => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>Null when it is not set, or is blank.</summary>
    public string? this[string name] => variable(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>Null without a folder.</summary>
    public static string? Join(string? folder, string path) =>
        string.IsNullOrEmpty(folder) ? null : Path.Join(folder, path);

    public static string[] Words(string? text) =>
        text?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>A switch as pip and uv spell it; null when it is not set.</summary>
    public static bool? Switch(string? text) =>
        text is null ? null : text.ToLowerInvariant() is "1" or "true" or "t" or "yes" or "y" or "on";

    /// <summary>Parses a file of configuration; null when there is none, or it is not for this user to read.</summary>
    /// <exception cref="CannotRunException">It is malformed. Going on could send private names to PyPI.</exception>
    public static T? Read<T>(string? path, Func<string, T> parse)
        where T : class
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            return parse(TextDecoding.Decode(File.ReadAllBytes(path)).Text);
        }
        catch (UnauthorizedAccessException)
        {
            return null;
        }
        catch (UnreadableException error)
        {
            // After its colon, a parser's message may quote the line, and with it a password.
            throw new CannotRunException($"{path} cannot be read: {error.Message.Split(':')[0]}.", error);
        }
    }

    /// <summary>Puts the home folder in the place of a leading <c>~</c>.</summary>
    public string? Expand(string? path) => path is ['~', '/' or '\\', .. var rest] ? Join(Home, rest) : path;
}
