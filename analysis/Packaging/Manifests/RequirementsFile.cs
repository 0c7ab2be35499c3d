using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads a file in pip's format, with the files that it includes.</summary>
internal sealed class RequirementsFile
{
    private const int MaxFiles = 100;

    private readonly Declarations _into;
    private readonly HashSet<(string Path, RequirementKind Kind)> _seen = [];
    private RequirementSource? _index;

    private RequirementsFile(Declarations into) => _into = into;

    public static void Read(Declarations into, string path, RequirementTarget target) =>
        Read(into, reader => reader.ReadFile(path, target));

    /// <summary>Reads a file that a manifest names.</summary>
    public static void Read(Declarations into, string relative, ManifestPosition namedAt, RequirementTarget target) =>
        Read(into, reader => reader.Include(into.Folder, relative, namedAt, target));

    /// <summary>Reads lines in pip's format that stand in another kind of file.</summary>
    public static void ReadEntries(
        Declarations into, List<(string Text, ManifestPosition Place)> entries, RequirementTarget target) =>
        Read(into, reader => entries.ForEach(entry => reader.ReadEntry(entry.Text, entry.Place, target)));

    private static void Read(Declarations into, Action<RequirementsFile> start)
    {
        var reader = new RequirementsFile(into);
        var first = into.Requirements.Count;
        start(reader);

        // The option holds for the whole installation, wherever it stands.
        into.Redirect(_ => reader._index, first);
    }

    /// <summary>A short option's value may follow at once, as in <c>-rbase.txt</c>.</summary>
    private static int EndOfOptionName(string entry)
    {
        if (!entry.StartsWith("--", StringComparison.Ordinal))
        {
            return "-r".Length;
        }

        var gap = entry.AsSpan().IndexOfAny(" \t=");
        return gap < 0 ? entry.Length : gap;
    }

    private void ReadFile(string path, RequirementTarget target)
    {
        var isNew = _seen.Add((path, target.Kind));
        if (isNew)
        {
            _into.ReadText(path, text => ReadLines(path, ManifestText.Lines(text), target));
        }
    }

    private void ReadLines(string path, string[] lines, RequirementTarget target)
    {
        var joined = new StringBuilder();
        var first = 0;
        for (var i = 0; i < lines.Length; i++)
        {
            var line = ManifestText.WithoutComment(lines[i]).TrimEnd();
            if (joined.Length == 0)
            {
                first = i;
            }

            joined.Append(line.AsSpan().TrimEnd('\\'));
            if (!line.EndsWith('\\') || i == lines.Length - 1)
            {
                ReadEntry(joined.ToString().Trim(), new(path, first + 1), target);
                joined.Clear();
            }
        }
    }

    private void ReadEntry(string entry, ManifestPosition place, RequirementTarget target)
    {
        if (entry is ['-', _, ..])
        {
            ReadOption(entry, place, target);
        }
        else if (entry.Length > 0)
        {
            var options = entry.Replace('\t', ' ').IndexOf(" --", StringComparison.Ordinal);
            var isHashed = entry.Contains("--hash", StringComparison.Ordinal);
            _into.Add(options < 0 ? entry : entry[..options], place, target, isHashed);
        }
    }

    private void ReadOption(string entry, ManifestPosition place, RequirementTarget target)
    {
        var end = EndOfOptionName(entry);
        var value = entry[end..].TrimStart('=').Split(" --")[0].Trim().Trim('"', '\'');
        switch (entry[..end])
        {
            case "-r" or "--requirement":
                Include(TreePath.Parent(place.Path), value, place, target);
                break;
            case "-c" or "--constraint":
                Include(TreePath.Parent(place.Path), value, place, target with { Kind = RequirementKind.Constraint });
                break;
            case "-e" or "--editable":
                _into.Add("-e " + value, place, target);
                break;
            case "-i" or "--index-url":
                _index = RequirementSource.OfIndex(value);
                break;
        }
    }

    private void Include(string folder, string relative, ManifestPosition place, RequirementTarget target)
    {
        if (TreePath.Resolve(folder, relative) is not { } path)
        {
            _into.Skip(place, $"'{relative}' is outside the checked files, and is not read");
        }
        else if (!_into.Tree.HasFile(path))
        {
            _into.Files.Add(path);
            _into.Skip(place, $"there is no file '{relative}'");
        }
        else if (_seen.Count >= MaxFiles)
        {
            _into.Skip(place, $"more than {MaxFiles} files are included");
        }
        else
        {
            ReadFile(path, target);
        }
    }
}
