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
    private static readonly string[] Decorations =
        ["python", "py", "binary", "bin", "headless", "client", "sdk", "lib", "core", "api", "framework"];

    public static NameSimilarity Rank(string key, string module)
    {
        var parts = module.Split('.', 5).Select(Squash).ToArray();
        var name = Squash(key);
        if (Enumerable.Range(1, parts.Length).Any(count => string.Concat(parts[..count]) == name))
        {
            return NameSimilarity.Same;
        }

        if (Stubbed(key) is not null)
        {
            return NameSimilarity.None;
        }

        var words = key.Split('-');
        var plain = string.Concat(words.Where(word => !Decorations.Contains(word)));
        if (Renamed(module.Split('.')[0]) == key || IsDecorated(name, parts[0]) || IsDecorated(plain, parts[0])
            || (IsHost(words[0]) && IsDecorated(string.Concat(words[1..]), parts[0])))
        {
            return NameSimilarity.Probable;
        }

        bool IsInName(string part) =>
            part.Length > 3 ? name.Contains(part, StringComparison.Ordinal) : words.Contains(part);
        return parts.Any(IsInName) ? NameSimilarity.Related : NameSimilarity.None;
    }

    /// <summary>The distribution that one of stubs is named after; null for any other.</summary>
    public static string? Stubbed(string key) =>
        key.StartsWith("types-", StringComparison.Ordinal) ? key["types-".Length..]
        : key.EndsWith("-stubs", StringComparison.Ordinal) ? key[..^"-stubs".Length]
        : null;

    /// <summary>The names to ask for when no project says which distributions there are.</summary>
    public static IEnumerable<string> Guesses(string module)
    {
        var parts = module.Split('.', 5);
        var joined = Enumerable.Range(1, Math.Min(parts.Length, 4)).Select(count => string.Join('-', parts[..count]));
        return joined.Prepend(Renamed(parts[0]) ?? parts[0])
            .Concat([$"py{parts[0]}", $"python-{parts[0]}"])
            .Select(PackageName.Normalize)
            .Distinct();
    }

    private static string Squash(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static bool IsHost(string word) => word is "django" or "flask" or "apache" or "google" or "aws" or "ms";

    private static bool IsDecorated(string name, string module) =>
        Stem(name) is { Length: > 0 } stem
        && (stem == Stem(module) || Array.Exists(["py", "python", "django"], affix =>
            stem == affix + Stem(module) || stem == module + affix));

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
