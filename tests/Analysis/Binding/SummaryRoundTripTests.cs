using System.Diagnostics;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Binding;

/// <summary>A summary that comes out of the cache must be the one that went in.</summary>
public sealed class SummaryRoundTripTests
{
    /// <summary>Python that fills the fields which neither a specification nor the real library does.</summary>
    private const string RareSyntax = """
        class Box[T]: ...
        """;

    /// <summary>These are filled only for a file that is being checked, which never comes from the cache.</summary>
    private static readonly string[] NeverStored = ["FunctionDeclaration.Calls"];

    /// <summary>Packages of the machine's own Python, which differ much in style.</summary>
    private static readonly string[] RealPackages = ["asyncio", "collections", "importlib", "logging", "unittest"];

    [Fact]
    public void Every_field_survives_over_the_specifications_and_a_real_library()
    {
        var comparer = new StructuralComparer();
        var sources = SpecificationFiles().Concat(RealLibraryFiles()).Append(("rare.py", RareSyntax));
        foreach (var (path, text) in sources)
        {
            if (Summarise(path, text) is not { } summary)
            {
                continue;
            }

            var lost = comparer.FirstDifference(summary, Load(Store(summary)));
            Assert.True(lost is null, $"{lost} does not survive storage in {path}.");
        }

        var untried = comparer.UnusedFields.Except(NeverStored).ToList();
        Assert.True(untried.Count == 0, $"Add Python to {nameof(RareSyntax)} that fills {string.Join(", ", untried)}.");
    }

    [Fact]
    public void The_same_source_is_stored_as_the_same_bytes()
    {
        var source = RealLibraryFiles().MaxBy(file => file.Text.Length);

        var stored = Store(Summarise(source.Path, source.Text)!);

        Assert.Equal(stored, Store(Summarise(source.Path, source.Text)!));
        Assert.Equal(stored, Store(Load(stored)));
    }

    [Fact]
    public void A_field_that_is_lost_is_named()
    {
        var summary = Summarise("pots.py", "from kiln import Pot\n")!;
        var forgetful = summary with
        {
            Names = summary.Names.ToDictionary(name => name.Key, name => name.Value with { IsImport = false }),
        };

        Assert.Equal("Declaration.IsImport", new StructuralComparer().FirstDifference(summary, forgetful));
    }

    /// <summary>Null for the examples that are meant not to parse.</summary>
    private static ModuleSummary? Summarise(string path, string text)
    {
        try
        {
            return Binder.Summarise(PythonParser.Parse(text), TreePath.IsStub(path));
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    private static byte[] Store(ModuleSummary summary)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        SummaryWriter.Write(summary, writer);
        return bytes.ToArray();
    }

    private static ModuleSummary Load(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new SummaryReader(reader).Read();
    }

    private static IEnumerable<(string Path, string Text)> SpecificationFiles() =>
        from example in WarmCacheTests.AllExamples()
        from file in example.Files
        where TreePath.IsPython(file.Key)
        select ($"{example.Title}: {file.Key}", file.Value);

    private static IEnumerable<(string Path, string Text)> RealLibraryFiles()
    {
        var library = StandardLibraryFolder();
        return from package in RealPackages
               from path in Directory.EnumerateFiles(Path.Combine(library, package), "*.py")
               select (path, File.ReadAllText(path));
    }

    private static string StandardLibraryFolder()
    {
        var start = new ProcessStartInfo("python3", ["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = Checkout.Root,
        };
        using var python = Process.Start(start)!;
        return python.StandardOutput.ReadToEnd().Trim();
    }
}
