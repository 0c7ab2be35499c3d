using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>How strongly a distribution's name suggests an import.</summary>
internal enum NameSimilarity
{
    None,

    /// <summary>They share a word, as <c>pytest-cov</c> and <c>pytest</c> do.</summary>
    Related,

    /// <summary>The usual decorations set them apart: <c>PyYAML</c> and <c>yaml</c>.</summary>
    Probable,

    Same,
}

/// <summary>
/// Guesses from names alone. They decide where to look first and what to name as unchecked; only a release's files
/// decide what it supplies.
/// </summary>
internal static class ImportHints
{
    /// <summary>The parts of a module's name that a distribution's may spell: <c>azure-storage-blob</c>.</summary>
    private const int MostNameParts = 4;

    /// <summary>A shorter word is found by chance inside too many names.</summary>
    private const int ShortestTellingWord = 4;

    private static readonly string[] Affixes = ["py", "python", "django"];

    private static readonly string[] Decorations =
        ["python", "py", "binary", "bin", "headless", "client", "sdk", "lib", "core", "api", "framework"];

    public static NameSimilarity Rank(string key, string module)
    {
        var parts = module.Split('.', MostNameParts + 1).Select(Squash).ToArray();
        var name = Squash(key);
        if (Enumerable.Range(1, parts.Length).Any(count => string.Concat(parts[..count]) == name))
        {
            return NameSimilarity.Same;
        }

        if (Stubbed(key) is not null)
        {
            return NameSimilarity.None;
        }

        if (Renamed(module.Split('.')[0]) == key || IsProbable(key, parts[0]))
        {
            return NameSimilarity.Probable;
        }

        return parts.Any(IsInName) ? NameSimilarity.Related : NameSimilarity.None;

        bool IsInName(string part) => part.Length >= ShortestTellingWord
            ? name.Contains(part, StringComparison.Ordinal)
            : key.Split('-').Contains(part);
    }

    /// <summary>The distribution that one of stubs is named after; null for any other.</summary>
    public static string? Stubbed(string key)
    {
        if (key.StartsWith("types-", StringComparison.Ordinal))
        {
            return key["types-".Length..];
        }

        return key.EndsWith("-stubs", StringComparison.Ordinal) ? key[..^"-stubs".Length] : null;
    }

    /// <summary>The names to ask for when no project says which distributions there are.</summary>
    public static IEnumerable<string> Guesses(string module)
    {
        var parts = module.Split('.', MostNameParts + 1);
        var joined = Enumerable.Range(1, Math.Min(parts.Length, MostNameParts))
            .Select(count => string.Join('-', parts[..count]));
        return joined.Prepend(Renamed(parts[0]) ?? parts[0])
            .Concat([$"py{parts[0]}", $"python-{parts[0]}"])
            .Select(PackageName.Normalize)
            .Distinct();
    }

    private static string Squash(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool IsHost(string word) => word is "django" or "flask" or "apache" or "google" or "aws" or "ms";

    /// <summary><c>psycopg2-binary</c> for <c>psycopg2</c>, or <c>django-filter</c> for <c>filters</c>.</summary>
    private static bool IsProbable(string key, string module)
    {
        var words = key.Split('-');
        var undecorated = string.Concat(words.Where(word => !Decorations.Contains(word)));
        if (IsSpellingOf(Squash(key), module) || IsSpellingOf(undecorated, module))
        {
            return true;
        }

        return IsHost(words[0]) && IsSpellingOf(string.Concat(words[1..]), module);
    }

    /// <summary><c>pyserial</c> for <c>serial</c>, or <c>gitpython</c> for <c>git</c>.</summary>
    private static bool IsSpellingOf(string name, string module)
    {
        var stem = Stem(name);
        if (stem.Length == 0)
        {
            return false;
        }

        return stem == Stem(module) || Affixes.Any(affix => stem == affix + Stem(module) || stem == module + affix);
    }

    /// <summary>Without a generation or a plural: <c>fpdf2</c>, <c>attrs</c>.</summary>
    private static string Stem(string name) => name.TrimEnd("0123456789s".ToCharArray());

    /// <summary>Much-used distributions that no rule relates to their import.</summary>
    private static string? Renamed(string top) => top switch
    {
        "PIL" => "pillow",
        "attr" => "attrs",
        "bs4" => "beautifulsoup4",
        "cv2" => "opencv-python",
        "sklearn" => "scikit-learn",
        "skimage" => "scikit-image",
        "Crypto" => "pycryptodome",
        "Cryptodome" => "pycryptodomex",
        "MySQLdb" => "mysqlclient",
        "fitz" => "pymupdf",
        "gi" => "pygobject",
        "grpc" => "grpcio",
        "bson" or "gridfs" => "pymongo",
        "pkg_resources" => "setuptools",
        "_pytest" => "pytest",
        "mpl_toolkits" => "matplotlib",
        "rest_framework" => "djangorestframework",
        "yaml" => "pyyaml",
        "jwt" => "pyjwt",
        _ => null,
    };
}
