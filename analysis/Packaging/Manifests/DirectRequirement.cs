using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>What pip takes in place of a requirement: a folder, an archive or an address, editable or not.</summary>
internal static class DirectRequirement
{
    /// <summary>Stands for the name of a folder's project until its manifest is read.</summary>
    public const string Unnamed = ".";

    private static readonly string[] Archives = [".whl", ".tar.gz", ".zip", ".tgz", ".tar.bz2"];

    /// <summary>Null for anything else, an ordinary requirement included.</summary>
    public static Requirement? Parse(string text)
    {
        var isEditable = text.StartsWith("-e ", StringComparison.Ordinal);
        text = (isEditable ? text[3..] : text).Trim();
        var isNamed = Requirement.TryParse(text, out var named);
        if (isNamed && named!.Source != RequirementSource.Index && !text.StartsWith("git@", StringComparison.Ordinal))
        {
            return named;
        }

        var parts = text.Split(';', 2, StringSplitOptions.TrimEntries);
        var target = parts[0].Trim('"', '\'');
        var open = target.LastIndexOf('[');
        var (address, extras) = open > 0 && target.EndsWith(']')
            ? (target[..open].TrimEnd(), target[(open + 1)..^1].Split(',', StringSplitOptions.TrimEntries))
            : (target, []);
        var isArchive = Array.Exists(Archives, ending => address.EndsWith(ending, StringComparison.Ordinal));
        var isPath = address is ['.', ..] || address.StartsWith("git@", StringComparison.Ordinal)
            || (!isNamed && address.AsSpan().ContainsAny('/', '\\') && !address.AsSpan().ContainsAny("<> ")
                && !address.Contains("==", StringComparison.Ordinal));
        if (!isEditable && !isArchive && !isPath && !address.StartsWith("file:", StringComparison.Ordinal))
        {
            return null;
        }

        var source = RequirementSource.Direct(address);
        var name = NameIn(address, isFolder: source.Kind == SourceKind.Path && !isArchive);
        return name != Unnamed && !PackageName.IsValid(name) ? null : new(name, SpecifierSet.Any)
        {
            Extras = Array.ConvertAll(extras, PackageName.Normalize),
            Marker = parts is [_, var marker] ? MarkerParser.Parse(marker) : null,
            Source = source,
        };
    }

    private static string NameIn(string address, bool isFolder)
    {
        var egg = address.IndexOf("egg=", StringComparison.Ordinal);
        if (egg < 0 && isFolder)
        {
            return Unnamed;
        }

        // A repository is nearly always named as its distribution, and an archive's name starts with it.
        var path = ManifestText.WithoutSecrets(address).Split('#')[0].Split("/archive/")[0].Replace('\\', '/');
        var repository = path.LastIndexOf('@') is > 3 and var revision ? path[..revision] : path;
        var file = egg >= 0 ? address[(egg + 4)..] : TreePath.Name(repository.TrimEnd('/'));
        var name = string.Concat(file.TakeWhile(PackageName.IsNameCharacter));
        name = name.EndsWith(".git", StringComparison.Ordinal) ? name[..^4] : name;
        var words = name.Split('-').TakeWhile((word, index) => index == 0 || word is not [>= '0' and <= '9', ..]);
        return string.Join('-', words);
    }
}
