using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>What pip takes in place of a requirement: a folder, an archive or an address, editable or not.</summary>
internal static class DirectRequirement
{
    /// <summary>Stands for the name of a folder's project until its manifest is read.</summary>
    public const string Unnamed = ".";

    private const string Editable = "-e ";
    private const string Egg = "egg=";
    private const string GitUser = "git@";

    private static readonly string[] Archives = [".whl", ".tar.gz", ".zip", ".tgz", ".tar.bz2"];

    /// <summary>Null for anything else, an ordinary requirement included.</summary>
    public static Requirement? Parse(string entry)
    {
        var isEditable = entry.StartsWith(Editable, StringComparison.Ordinal);
        var text = entry[(isEditable ? Editable.Length : 0)..].Trim();

        // `git@host:repo` would otherwise read as the requirement `git @ host:repo`.
        var isRequirement = Requirement.TryParse(text, out var named);
        if (named is { Source.Kind: not SourceKind.Index } && !text.StartsWith(GitUser, StringComparison.Ordinal))
        {
            return named;
        }

        var parts = text.Split(';', 2, StringSplitOptions.TrimEntries);
        var (address, extras) = SplitExtras(parts[0].Trim('"', '\''));
        var isDirect = isEditable || IsArchive(address) || IsPath(address, isRequirement);
        if (!isDirect)
        {
            return null;
        }

        var source = RequirementSource.Direct(address);
        var name = NameIn(address, source);
        if (name != Unnamed && !PackageName.IsValid(name))
        {
            return null;
        }

        return new(name, SpecifierSet.Any)
        {
            Extras = Array.ConvertAll(extras, PackageName.Normalize),
            Marker = parts is [_, var marker] ? MarkerParser.Parse(marker) : null,
            Source = source,
        };
    }

    /// <summary>Parts <c>./core[svg,pdf]</c> into its address and its extras.</summary>
    private static (string Address, string[] Extras) SplitExtras(string text)
    {
        var open = text.LastIndexOf('[');
        if (open <= 0 || !text.EndsWith(']'))
        {
            return (text, []);
        }

        var extras = text[(open + 1)..^1].Split(',', StringSplitOptions.TrimEntries);
        return (text[..open].TrimEnd(), extras);
    }

    private static bool IsArchive(string address) =>
        Archives.Any(ending => address.EndsWith(ending, StringComparison.Ordinal));

    private static bool IsPath(string address, bool isRequirement)
    {
        string[] openings = [".", GitUser, "file:"];
        if (openings.Any(opening => address.StartsWith(opening, StringComparison.Ordinal)))
        {
            return true;
        }

        var hasSpecifier = address.AsSpan().ContainsAny("<> ") || address.Contains("==", StringComparison.Ordinal);
        return !isRequirement && !hasSpecifier && address.AsSpan().ContainsAny('/', '\\');
    }

    private static string NameIn(string address, RequirementSource source)
    {
        var egg = address.IndexOf(Egg, StringComparison.Ordinal);
        if (egg >= 0)
        {
            return LeadingName(address[(egg + Egg.Length)..]);
        }

        // A repository is nearly always named as its distribution, and an archive's name starts with it.
        var isFolder = source.Kind == SourceKind.Path && !IsArchive(address);
        return isFolder ? Unnamed : LeadingName(LastPart(address));
    }

    /// <summary>The file or the repository that an address ends in, without any <c>@revision</c>.</summary>
    private static string LastPart(string address)
    {
        var withoutFragment = ManifestText.WithoutSecrets(address).Split('#')[0];
        var path = withoutFragment.Split("/archive/")[0].Replace('\\', '/');
        var revision = path.LastIndexOf('@');
        var repository = revision >= GitUser.Length ? path[..revision] : path;
        return TreePath.Name(repository.TrimEnd('/'));
    }

    /// <summary>Gives <c>my-mill</c> for <c>my-mill.git</c> and for <c>my-mill-1.0.tar.gz</c>.</summary>
    private static string LeadingName(string text)
    {
        var name = string.Concat(text.TakeWhile(PackageName.IsNameCharacter));
        if (name.EndsWith(".git", StringComparison.Ordinal))
        {
            name = Path.GetFileNameWithoutExtension(name);
        }

        var words = name.Split('-');
        var beforeVersion = words.Skip(1).TakeWhile(word => word is not [>= '0' and <= '9', ..]);
        return string.Join('-', beforeVersion.Prepend(words[0]));
    }
}
