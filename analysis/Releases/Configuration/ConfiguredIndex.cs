namespace Floorwalker.Analysis.Releases;

/// <summary>An index as the user's configuration gives it.</summary>
/// <param name="source">The flag, variable or file that gives it, for a message.</param>
/// <param name="name">Its name in uv's configuration, under which variables may hold its credentials.</param>
internal sealed class ConfiguredIndex(string url, string source, string? name = null)
{
    public string Url => url;

    public string Source => source;

    public string? Name => name;
}
