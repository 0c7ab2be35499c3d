using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Raises bounds in copies of a tree's manifests.</summary>
internal sealed class ManifestEditor(ISourceTree tree)
{
    private readonly Dictionary<string, ManifestEdit> _edits = [];
    private readonly List<NeededBound> _raisedPythons = [];

    public List<ManifestEdit> Edits() => [.. _edits.Values];

    /// <summary>Raises one bound. Returns why it cannot be raised, or null when it was.</summary>
    public string? Raise(NeededBound bound)
    {
        if (ObstacleTo(bound) is { } obstacle)
        {
            return obstacle;
        }

        if (bound.Declaration is not { } origin)
        {
            return "the project does not declare it; add it yourself";
        }

        if (origin.Kind == OriginKind.Flag)
        {
            return FloorWriter.Raise([], origin, bound.Version.Text).Refusal;
        }

        if (Current(origin.Path) is not { } manifest)
        {
            return "its manifest cannot be read";
        }

        var edit = FloorWriter.Raise(manifest.After, origin, bound.Version.Text);
        if (edit.Changed)
        {
            Record(bound, manifest with { After = edit.Bytes });
        }

        return edit.Refusal;
    }

    /// <summary>The cap or the Python that is in a bound's way, given the Pythons that were raised so far.</summary>
    public string? ObstacleTo(NeededBound bound)
    {
        if (bound.PythonConflict is { } conflict && _raisedPythons.Exists(python => Settles(python, conflict)))
        {
            return (bound with { PythonConflict = null }).Obstacle;
        }

        return bound.Obstacle;
    }

    /// <summary>A declaration's line as it stands now, without its end.</summary>
    public string? Line(Origin origin)
    {
        if (Current(origin.Path) is not { } manifest)
        {
            return null;
        }

        var text = TextDecoding.Decode(manifest.After).Text;
        return ManifestText.Lines(text).ElementAtOrDefault(origin.Line - 1);
    }

    private static bool Settles(NeededBound python, PythonConflict conflict) =>
        python.Declaration == conflict.Declaration && python.Version.Number(1) >= conflict.Required.Minor;

    private void Record(NeededBound bound, ManifestEdit edit)
    {
        _edits[edit.Path] = edit;
        if (bound.IsPython)
        {
            _raisedPythons.Add(bound);
        }
    }

    private ManifestEdit? Current(string path)
    {
        if (_edits.TryGetValue(path, out var edit))
        {
            return edit;
        }

        try
        {
            return tree.Read(path) is { } bytes ? new(path, bytes, bytes) : null;
        }
        catch (UnreadableException)
        {
            return null;
        }
    }
}
