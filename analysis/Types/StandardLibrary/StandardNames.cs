using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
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
    private static readonly Dictionary<uint, int> LastPlaces = IndexAll();

    private static readonly ConcurrentDictionary<string, List<StandardName>> Found = new();

    /// <summary>Each declaration of a name, in any version of Python.</summary>
    public static IReadOnlyList<StandardName> Of(string name)
    {
        if (Found.TryGetValue(name, out var facts))
        {
            return facts;
        }

        // A name that Python lacks is not kept, since a host meets ever more of them.
        facts = Find(name);
        return facts.Count == 0 ? facts : Found.GetOrAdd(name, facts);
    }

    /// <summary>Those that only some versions have.</summary>
    public static IEnumerable<StandardName> DatedOf(string name) => Of(name).Where(fact => fact.IsDated);

    private static List<StandardName> Find(string name)
    {
        var facts = new List<StandardName>();
        var last = LastPlaces.GetValueOrDefault(HashOf(name), None);
        for (var index = last; index != None; index = Places[index].Previous)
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

    private static uint HashOf(string name) => XxHash32.HashToUInt32(Encoding.ASCII.GetBytes(name));

    private static ReadOnlySpan<char> NameAt(ReadOnlySpan<char> section, int start) =>
        section.Slice(start, section[start..].IndexOf('\t'));

    private static Dictionary<uint, int> IndexAll()
    {
        var lastPlaces = new Dictionary<uint, int>(UsualFacts / 2);
        foreach (var module in StandardLibrary.Modules)
        {
            StandardLibrary.VisitFacts(module, section => IndexModule(module, section, lastPlaces));
        }

        return lastPlaces;
    }

    private static void IndexModule(string module, ReadOnlySpan<byte> section, Dictionary<uint, int> lastPlaces)
    {
        var topLevelStart = 0;
        foreach (var range in section.Split((byte)'\n'))
        {
            var line = section[range].TrimStart((byte)'\t');
            var nameLength = line.IndexOf((byte)'\t');
            if (nameLength < 0)
            {
                continue;
            }

            var start = range.End.Value - line.Length;
            if (start == range.Start.Value)
            {
                topLevelStart = start;
            }

            var hash = XxHash32.HashToUInt32(line[..nameLength]);
            Places.Add(new FactPlace(module, start, topLevelStart, lastPlaces.GetValueOrDefault(hash, None)));
            lastPlaces[hash] = Places.Count - 1;
        }
    }

    /// <summary>Where a fact's name starts in its module's section, and that of the class that it is in.</summary>
    /// <param name="Previous">The place before it whose name has the same hash.</param>
    private readonly record struct FactPlace(string Module, int Start, int TopLevelStart, int Previous);
}
