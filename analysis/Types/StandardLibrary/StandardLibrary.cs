using System.Collections.Concurrent;
using Floorwalker.Analysis.Binding;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>Each Python's standard library as a set of stubs, made from the embedded facts when asked for.</summary>
internal static class StandardLibrary
{
    private static readonly FactsFile Facts = new(
        typeof(StandardLibrary).Assembly.GetManifestResourceStream("stdlib.facts")!);

    private static readonly ConcurrentDictionary<string, ModuleSummary> Summaries = new();

    /// <summary>The dotted names of every version's modules, with <c>_typeshed</c>, which only types use.</summary>
    public static IEnumerable<string> Modules => Facts.Modules;

    /// <summary>Whether any version of Python has the module.</summary>
    public static bool Has(string module) => Facts.VersionsOf(module) is not null;

    public static bool Exists(string module, NuGetVersion python) => Facts.VersionsOf(module)?.Contain(python) ?? false;

    /// <summary>The same instance for every release of one feature version; null when that lacks the module.</summary>
    public static ModuleSummary? Summary(string module, NuGetVersion python)
    {
        if (!Exists(module, python))
        {
            return null;
        }

        var key = $"{python.Major}.{python.Minor} {module}";
        return Summaries.GetOrAdd(key, _ => Load(module, python));
    }

    /// <summary>The lines of a module's facts, for every version.</summary>
    public static ReadOnlyMemory<char> FactsOf(string module) => Facts.Section(module);

    /// <summary>Shows the same lines as ASCII, without keeping them.</summary>
    public static void VisitFacts(string module, Action<ReadOnlySpan<byte>> visit) => Facts.Visit(module, visit);

    private static ModuleSummary Load(string module, NuGetVersion python)
    {
        var block = new FactBlock(Facts.Section(module));
        var names = new FactTable(block, module, python, owner: null);
        return new ModuleSummary(names, IsStub: true);
    }
}
