namespace Floorwalker.Analysis.Packaging;

/// <summary>What one folder's manifests say of Python.</summary>
/// <param name="skip">Names an entry that cannot be read.</param>
internal sealed class PythonDeclarations(Action<ManifestPosition, string> skip)
{
    /// <summary>What <c>requires-python</c> or its like allows. The first declaration stands.</summary>
    public PythonRange? Declared { get; private set; }

    /// <summary>The lowest Python among the classifiers.</summary>
    public PythonRange? Classified { get; private set; }

    /// <summary>The spelling of the first manifest that declares the project.</summary>
    public PythonKey? Key { get; set; }

    public void Declare(PythonRange range) => Declared ??= range;

    /// <param name="shown">The declaration as a message quotes it.</param>
    public void Declare(string specifier, ManifestPosition place, string shown)
    {
        if (SpecifierSet.TryParse(specifier, out var allowed))
        {
            Declare(new PythonRange(allowed, place.OriginOf(shown, specifier)));
        }
        else
        {
            skip(place, $"'{shown}' is not a range of Python versions");
        }
    }

    /// <summary>Reads one key of a TOML table, if it is set.</summary>
    public void ReadKey(string path, TomlValue table, string key)
    {
        var value = table[key];
        var place = new ManifestPosition(path, value);
        if (value.Text is { } specifier)
        {
            Declare(specifier, place, $"{key} = \"{specifier}\"");
        }
        else if (value.Exists)
        {
            skip(place, $"{key} should be a string");
        }
    }

    /// <summary>Reads a table's <c>requires-python</c>, and names any other key that seems to be meant as it.</summary>
    public void ReadRequiresPython(string path, TomlValue table)
    {
        const string RightKey = "requires-python";
        ReadKey(path, table, RightKey);
        foreach (var (key, value) in table.Entries)
        {
            NoteIfMisspelt(key, RightKey, new(path, value));
        }
    }

    /// <summary>Names a key that is meant to set Python's floor, and that installers pass over.</summary>
    public void NoteIfMisspelt(string key, string rightKey, ManifestPosition place)
    {
        if (Declared is null && key != rightKey && PythonRange.IsLikeItsKey(key))
        {
            skip(place, $"'{key}' sets no floor for Python; did you mean '{rightKey}'?");
        }
    }

    /// <summary>Takes note of a classifier, if it names a lower Python than those before it.</summary>
    public void AddClassifier(string text, ManifestPosition place)
    {
        if (PythonRange.OfClassifier(text, place) is not { } range)
        {
            return;
        }

        if (Classified is null || range.Allowed.LowerBound < Classified.Allowed.LowerBound)
        {
            Classified = range;
        }
    }

    public void AddClassifiers(string path, TomlValue list)
    {
        foreach (var item in list.Items)
        {
            AddClassifier(item.Text ?? "", new(path, item));
        }
    }
}
