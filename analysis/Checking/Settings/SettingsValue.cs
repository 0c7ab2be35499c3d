using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>A value in a settings file. Reading it as the wrong type throws, with the file and the line.</summary>
internal sealed record SettingsValue(string Path, string Key, TomlValue Value)
{
    public bool Exists => Value.Exists;

    public bool IsList => Value.Array is not null;

    public bool IsTable => Value.Table is not null;

    public string Text => Value.Text ?? throw Mismatch("a string");

    /// <summary>False when the key is not set.</summary>
    public bool IsTrue => Exists && (Value.Boolean ?? throw Mismatch("true or false"));

    public IEnumerable<SettingsValue> Items => IsList || !Exists
        ? Value.Items.Select(item => this with { Value = item })
        : throw Mismatch("a list");

    public IEnumerable<SettingsValue> Entries => IsTable || !Exists
        ? Value.Entries.Select(entry => this[entry.Key])
        : throw Mismatch("a table");

    public SettingsValue this[string key] => new(Path, key, Value[key]);

    /// <summary>Null when the key is not set.</summary>
    public string? OneOf(params string[] choices)
    {
        if (!Exists)
        {
            return null;
        }

        if (!choices.Contains(Text))
        {
            throw Error(NearName.Unknown("value", Text, choices));
        }

        return Text;
    }

    public void AllowOnly(params string[] keys)
    {
        if (Entries.FirstOrDefault(entry => !keys.Contains(entry.Key)) is { } stray)
        {
            throw stray.Error(NearName.Unknown("key", stray.Key, keys));
        }
    }

    public CannotRunException Error(string problem) => new($"{Quote.Plain(Path)} line {Value.Line}: {problem}");

    private CannotRunException Mismatch(string type) => Error($"expected {type} for '{Quote.Plain(Key)}'");
}
