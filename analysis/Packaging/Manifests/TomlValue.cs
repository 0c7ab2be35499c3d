namespace Floorwalker.Analysis.Packaging;

/// <summary>A value in a TOML file, which knows where it stands.</summary>
internal sealed class TomlValue(int line, int column = 1)
{
    /// <summary>Stands for a key that is not there, so that look-ups can be chained.</summary>
    public static TomlValue Missing { get; } = new(0);

    public int Line => line;

    public int Column => column;

    public bool Exists => this != Missing;

    public string? Text { get; init; }

    public bool? Boolean { get; init; }

    public bool IsTrue => Boolean == true;

    public List<TomlValue>? Array { get; init; }

    public Dictionary<string, TomlValue>? Table { get; init; }

    public IReadOnlyList<TomlValue> Items => Array ?? [];

    public IReadOnlyDictionary<string, TomlValue> Entries => Table ?? [];

    /// <summary>An array's strings, or a single string.</summary>
    public IEnumerable<string> Strings => Text is null ? Items.Select(item => item.Text).OfType<string>() : [Text];

    public TomlValue this[string key] => Table?.GetValueOrDefault(key) ?? Missing;
}
