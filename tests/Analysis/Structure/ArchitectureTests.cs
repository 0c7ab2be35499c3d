using System.Xml.Linq;
using Floorwalker.Testing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Floorwalker.Analysis.Tests.Structure;

/// <summary>Holds the direction of dependencies that docs/architecture.md describes.</summary>
public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("analysis", "")]
    [InlineData("review", "analysis")]
    [InlineData("server", "review")]
    [InlineData("functions", "review")]
    [InlineData("cli", "server")]
    public void A_project_refers_only_to_the_one_below_it(string project, string below)
    {
        var file = Directory.GetFiles(Checkout.PathOf(project), "*.csproj").Single();

        var referenced = XDocument.Load(file).Descendants("ProjectReference")
            .Select(reference => reference.Attribute("Include")!.Value.Split('/')[1]);

        Assert.Equal(below, string.Join(' ', referenced));
    }

    [Theory]
    [InlineData(
        "analysis", "Sources Syntax Packaging Releases Frameworks Binding References Types Semantics Rules Checking")]
    [InlineData("review", "Configuration Jobs Telemetry GitHub Commits Wording Reviewing Commands Webhooks Hosting")]
    [InlineData("cli", "Terminal Workspaces Git Output Baselines Floors Commands")]
    public void A_folder_uses_only_those_before_it(string project, string order)
    {
        var folders = order.Split(' ');

        var uses = FolderUses(project);

        Assert.Equal(folders.Order(), uses.SelectMany(use => new[] { use.From, use.To }).Distinct().Order());
        None(uses.Where(use => folders.IndexOf(use.To) > folders.IndexOf(use.From)));
    }

    /// <summary>
    /// The test above goes by namespaces, so an internal type must be in its folder's. A public one keeps the namespace
    /// in which it was released.
    /// </summary>
    [Fact]
    public void An_internal_type_is_in_the_namespace_of_its_folder()
    {
        var strays =
            from file in CSharpFile.Product
            where file.Folder.Length > 0 && FolderNamedBy(file.Namespace ?? "") != file.Folder
            where !file.Nodes<BaseTypeDeclarationSyntax>().First().Modifiers.Any(SyntaxKind.PublicKeyword)
            select $"{file.Path} is in {file.Namespace}";

        None(strays);
    }

    [Fact]
    public void No_two_types_share_a_name()
    {
        var shared =
            from file in CSharpFile.Product
            from type in file.Nodes<BaseTypeDeclarationSyntax>()
            group file.PlaceOf(type) by type.Identifier.Text into places
            where places.Count() > 1
            select $"{places.Key}: {string.Join(", ", places)}";

        None(shared);
    }

    private static void None<T>(IEnumerable<T> faults)
    {
        var listed = string.Join('\n', faults);
        Assert.True(listed.Length == 0, listed);
    }

    /// <summary>"Types" for <c>Floorwalker.Analysis.Types</c> and for each namespace below it.</summary>
    private static string? FolderNamedBy(string space) => space.Split('.').ElementAtOrDefault(2);

    private static List<FolderUse> FolderUses(string project)
    {
        var files = CSharpFile.Product.Where(file => file.Project == project && file.Folder.Length > 0).ToList();
        var homes = files
            .SelectMany(file => TypesOf(file).Select(type => (Type: type, Home: file)))
            .ToLookup(declared => declared.Type, declared => declared.Home);
        var uses =
            from file in files
            let imported = file.Nodes<UsingDirectiveSyntax>().Select(import => $"{import.Name}").ToHashSet()
            from name in file.Nodes<SimpleNameSyntax>()
            from home in homes[name.Identifier.Text]
            where home.Folder != file.Folder && IsInReach(name, home, imported, file)
            select new FolderUse(file.Folder, home.Folder, $"{file.PlaceOf(name)} names {name}");
        return [.. uses.DistinctBy(use => (use.From, use.To))];
    }

    private static IEnumerable<string> TypesOf(CSharpFile file) => file.Nodes<BaseTypeDeclarationSyntax>()
        .Where(type => type.Parent is BaseNamespaceDeclarationSyntax)
        .Select(type => type.Identifier.Text);

    /// <summary>Whether a name can mean the type that a file declares: by its qualifier, or by a namespace.</summary>
    private static bool IsInReach(SimpleNameSyntax name, CSharpFile home, HashSet<string> imported, CSharpFile file)
    {
        SyntaxNode? qualifier = name.Parent switch
        {
            QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
            MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
            _ => null,
        };
        var space = home.Namespace!;
        if (qualifier is not null)
        {
            return $".{space}".EndsWith($".{qualifier}", StringComparison.Ordinal);
        }

        return imported.Contains(space) || space == file.Namespace;
    }

    private sealed record FolderUse(string From, string To, string Example);
}
