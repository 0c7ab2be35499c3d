using Floorwalker.Testing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Floorwalker.Analysis.Tests.Structure;

/// <summary>One of the repository's own C# files, parsed.</summary>
/// <param name="Path">From the root of the checkout, with <c>/</c>.</param>
internal sealed record CSharpFile(string Path, SyntaxNode Root)
{
    public static readonly string[] ProductProjects = ["analysis", "review", "server", "functions", "cli"];

    private static readonly string[] OtherProjects = ["tests", "benchmarks", "tools"];
    private static readonly string[] Generated = ["bin", "obj", "Generated", "node_modules"];

    public static IReadOnlyList<CSharpFile> Product { get; } = [.. ProductProjects.SelectMany(In)];

    public static IReadOnlyList<CSharpFile> All { get; } = [.. Product, .. OtherProjects.SelectMany(In)];

    public string Project => Path.Split('/')[0];

    /// <summary>The folder directly under the project; empty for a file at the project's top.</summary>
    public string Folder => Path.Split('/') is [_, var folder, _, ..] ? folder : "";

    public string? Namespace => Nodes<BaseNamespaceDeclarationSyntax>().FirstOrDefault()?.Name.ToString();

    public static CSharpFile Parse(string path, string text) =>
        new(path, CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Latest)).GetRoot());

    public IEnumerable<T> Nodes<T>() => Root.DescendantNodes().OfType<T>();

    public string PlaceOf(SyntaxNode node) => $"{Path}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static IEnumerable<CSharpFile> In(string project) => Directory
        .EnumerateFiles(Checkout.PathOf(project), "*.cs", SearchOption.AllDirectories)
        .Select(path => System.IO.Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/'))
        .Where(path => !path.Split('/').Any(Generated.Contains))
        .Order(StringComparer.Ordinal)
        .Select(path => Parse(path, File.ReadAllText(Checkout.PathOf(path))));
}
