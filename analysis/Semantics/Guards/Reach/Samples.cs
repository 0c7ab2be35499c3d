using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Tells the code among a project's tests from their input, which a tool reads and nothing runs.</summary>
internal static partial class Samples
{
    /// <summary>Whether a file is a sample unless something imports it.</summary>
    public static bool MayBeOne(CheckedFile file) => file.Environments.Project.IsTest(file.Path) && !IsCollected(file);

    /// <summary>Whether a test runner, or the framework under test, loads a file without an import.</summary>
    public static bool IsCollected(CheckedFile file)
    {
        if (!file.Environments.Project.IsTest(file.Path))
        {
            return false;
        }

        var name = TreePath.Name(file.Path);
        if (name == "__init__.py")
        {
            return HoldsTests(file.Environments.Source.Files!, TreePath.Parent(file.Path));
        }

        return IsNamedAsTest(name)
            || TestConventions.IsLoadedByDjango(file.Path)
            || file.Uses.Of<FunctionUse>().Any(use => IsForRunner(use.Function, file));
    }

    /// <summary>A file in a suite's data folder is input, unless it is named as a test or can be imported.</summary>
    /// <param name="path">From the project's root.</param>
    public static bool IsInDataFolder(CheckedFile file, string path)
    {
        var match = DataFolder().Match(path);
        if (!match.Success || IsNamedAsTest(TreePath.Name(path)))
        {
            return false;
        }

        var folder = TreePath.Join(file.Environments.Project.Root, path[..(match.Index + match.Length)]);
        return !file.Environments.Source.Files!.HasFile(folder + "__init__.py");
    }

    private static bool IsNamedAsTest(string name) => FileRoles.OfFile(name, projectName: null) == FileRole.Tests;

    private static bool HoldsTests(ISourceTree tree, string folder) => tree.List(folder).Any(
        entry => entry.Value.IsFolder ? HoldsTests(tree, TreePath.Join(folder, entry.Key)) : IsNamedAsTest(entry.Key));

    /// <summary>A test in a file of any name, or a plugin's hook or fixture.</summary>
    private static bool IsForRunner(FunctionDeclaration function, CheckedFile file)
    {
        var context = file.In(file.Environments.Floor);
        return TestConventions.IsTestName(function.Name)
            || InjectedValues.Hook(function) is not null
            || function.Decorators.Any(decorator => KnownCalls.Has(decorator, context, FunctionRole.DeclaresFixture));
    }

    [GeneratedRegex(@"/(\w+[_-])?(data|testdata|fixtures|cases|samples|resources|inputs?|snapshots|corpus|roots"
        + "|typing|type_?check(ing)?|mypy|pyright)/")]
    private static partial Regex DataFolder();
}
