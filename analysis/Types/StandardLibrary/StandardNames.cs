using System.Runtime.InteropServices;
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

/// <summary>An index of the standard library's facts by name, for when the class is not known.</summary>
internal static class StandardNames
{
    private static readonly Lazy<Dictionary<string, List<StandardName>>> Index = new(() => Build(onlyDated: false));
    private static readonly Lazy<Dictionary<string, List<StandardName>>> Dated = new(() => Build(onlyDated: true));

    /// <summary>Each declaration of a name, in any version of Python.</summary>
    public static IReadOnlyList<StandardName> Of(string name) => Index.Value.GetValueOrDefault(name) ?? [];

    /// <summary>Those that only some versions have. They are few, so a small check need not index the rest.</summary>
    public static IReadOnlyList<StandardName> DatedOf(string name) => Dated.Value.GetValueOrDefault(name) ?? [];

    private static Dictionary<string, List<StandardName>> Build(bool onlyDated)
    {
        var index = new Dictionary<string, List<StandardName>>();
        foreach (var module in StandardLibrary.Modules)
        {
            AddModule(module, index, onlyDated);
        }

        return index;
    }

    private static void AddModule(string module, Dictionary<string, List<StandardName>> index, bool onlyDated)
    {
        var section = StandardLibrary.FactsOf(module);
        var lastTopLevel = ReadOnlyMemory<char>.Empty;
        foreach (var range in section.Span.Split('\n'))
        {
            var isMember = section[range].Span.StartsWith('\t');
            var line = section[range].TrimStart('\t');
            var nameLength = line.Span.IndexOf('\t');
            if (nameLength < 0)
            {
                continue;
            }

            var name = line[..nameLength];
            var fact = new StandardName(module, Class: "", line[(nameLength + 1)..]);
            if (!isMember)
            {
                lastTopLevel = name;
            }

            if (fact.IsDated || !onlyDated)
            {
                ref var facts = ref CollectionsMarshal.GetValueRefOrAddDefault(index, name.ToString(), out _);
                facts ??= [];
                facts.Add(isMember ? fact with { Class = lastTopLevel.ToString() } : fact);
            }
        }
    }
}
