using System.Collections.Concurrent;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>One fact about a name, in some versions of Python.</summary>
/// <param name="Class">The top-level class that declares it; empty for a name of the module itself.</param>
/// <param name="Line">The fact's line from its versions on.</param>
internal readonly record struct StandardName(string Module, string Class, ReadOnlyMemory<char> Line)
{
    /// <summary>Only some versions of Python have this fact.</summary>
    public bool IsDated => Line.Span[0] != '*';

    private string[] Fields => Line.ToString().Split('\t');

    /// <summary>Whether some of the Pythons from one version on have this fact and others do not.</summary>
    public bool ChangesAfter(NuGetVersion lowest)
    {
        if (!IsDated)
        {
            return false;
        }

        var versions = VersionIntervals.Parse(Line.Span[..Line.Span.IndexOf('\t')].ToString());
        return versions.ChangeAfter(lowest);
    }

    /// <summary>The names of its parameters, when it is a function.</summary>
    public IEnumerable<string> Parameters()
    {
        if (Fields is not [_, "def" or "async", var parameters, ..])
        {
            return [];
        }

        return new TermReader(parameters, Module).ReadParameters().Select(parameter => parameter.Name);
    }
}

/// <summary>
/// An index of the standard library's facts by name, for when the class is not known. Most checks ask it something, so
/// building it only notes where each fact stands.
/// </summary>
internal static class StandardNames
{
    /// <summary>About as many as there are, which spares the index from growing.</summary>
    private const int UsualFacts = 40_000;

    private const int None = -1;

    private static readonly List<FactPlace> Places = new(UsualFacts);

    /// <summary>For the hash of a name, the last of the places that have it.</summary>
    private static readonly Dictionary<int, int> LastPlaces = IndexAll();

    private static readonly ConcurrentDictionary<string, List<StandardName>> Found = new();

    /// <summary>Each declaration of a name, in any version of Python.</summary>
    public static IReadOnlyList<StandardName> Of(string name) =>
        LastPlaces.ContainsKey(string.GetHashCode(name)) ? Found.GetOrAdd(name, Find) : Array.Empty<StandardName>();

    /// <summary>Those that only some versions have.</summary>
    public static IEnumerable<StandardName> DatedOf(string name) => Of(name).Where(fact => fact.IsDated);

    private static List<StandardName> Find(string name)
    {
        var facts = new List<StandardName>();
        for (var index = LastPlaces[string.GetHashCode(name)]; index != None; index = Places[index].Previous)
        {
            var (module, start, topLevelStart, _) = Places[index];
            var section = StandardLibrary.FactsOf(module);
            if (NameAt(section.Span, start).SequenceEqual(name))
            {
                var type = start == topLevelStart ? "" : NameAt(section.Span, topLevelStart).ToString();
                var rest = section[(start + name.Length + 1)..];
                facts.Add(new StandardName(module, type, rest[..rest.Span.IndexOf('\n')]));
            }
        }

        facts.Reverse();
        return facts;
    }

    private static ReadOnlySpan<char> NameAt(ReadOnlySpan<char> section, int start) =>
        section.Slice(start, section[start..].IndexOf('\t'));

    private static Dictionary<int, int> IndexAll()
    {
        var lastPlaces = new Dictionary<int, int>(UsualFacts / 2);
        foreach (var module in StandardLibrary.Modules)
        {
            IndexModule(module, lastPlaces);
        }

        return lastPlaces;
    }

    private static void IndexModule(string module, Dictionary<int, int> lastPlaces)
    {
        var section = StandardLibrary.FactsOf(module).Span;
        var topLevelStart = 0;
        foreach (var range in section.Split('\n'))
        {
            var line = section[range].TrimStart('\t');
            if (!line.Contains('\t'))
            {
                continue;
            }

            var start = range.End.Value - line.Length;
            if (start == range.Start.Value)
            {
                topLevelStart = start;
            }

            var hash = string.GetHashCode(NameAt(section, start));
            Places.Add(new FactPlace(module, start, topLevelStart, lastPlaces.GetValueOrDefault(hash, None)));
            lastPlaces[hash] = Places.Count - 1;
        }
    }

    /// <summary>Where a fact's name starts in its module's section, and that of the class that it is in.</summary>
    /// <param name="Previous">The place before it whose name has the same hash.</param>
    private readonly record struct FactPlace(string Module, int Start, int TopLevelStart, int Previous);
}
