using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A requirements file that is found by its name, and read when a file that it covers is asked for.</summary>
internal sealed class RequirementList
{
    private const string Word = "requirements";

    /// <summary>The group of a plain <c>environment.yml</c>, which is a variant: a main list or a manifest beats it.</summary>
    private const string CondaGroup = "conda";

    private readonly Lazy<Declarations> _content;

    private RequirementList(ISourceTree tree, string folder, string group, List<string> paths)
    {
        Paths = paths;
        Slot = group is "local" or "all" || FileRoles.OfGroup(group) != FileRole.Package
            ? RequirementTarget.Development(group)
            : new(RequirementKind.Listed, group);
        _content = new(() => Read(tree, folder));
    }

    /// <summary>One file, or a <c>.in</c> and what was compiled from it.</summary>
    public IReadOnlyList<string> Paths { get; }

    public RequirementTarget Slot { get; }

    /// <summary>
    /// What the project itself needs, rather than one variant of it such as <c>requirements-gpu.txt</c>.
    /// </summary>
    public bool IsMain => Slot.Group is "" or "base" or "common" or "core" or "default" or "main" or "install"
        or "prod" or "production" or "runtime" or "app";

    /// <summary>Whether it is conda's <c>environment.yml</c>, and not one for a single purpose.</summary>
    public bool IsMainEnvironment => Slot.Group == CondaGroup;

    public Declarations Content => _content.Value;

    public static bool IsNamedAsOne(string path) =>
        Path.GetExtension(path) is ".txt" or ".in" or ".pip"
        && (TreePath.Name(TreePath.Parent(path)) == Word
            || TreePath.Name(path).Contains(Word, StringComparison.OrdinalIgnoreCase));

    /// <summary>The lists in a folder and in its <c>requirements/</c>.</summary>
    public static List<RequirementList> In(ISourceTree tree, string folder)
    {
        var inner = TreePath.Join(folder, Word);
        string[] folders = TreePath.Name(folder) == Word ? [] : tree.HasFolder(inner) ? [folder, inner] : [folder];
        return
        [
            .. folders
                .SelectMany(one => tree.List(one).Keys.Select(name => TreePath.Join(one, name)))
                .Where(path => IsNamedAsOne(path) && tree.HasFile(path))
                .Where(path => !GroupOf(path).Contains("constraint", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .GroupBy(path => Path.ChangeExtension(path, null))
                .Select(paths => new RequirementList(tree, folder, GroupOf(paths.First()), [.. paths])),
            .. Environments(tree, folder),
        ];
    }

    private static IEnumerable<RequirementList> Environments(ISourceTree tree, string folder)
    {
        var paths = tree.List(folder).Keys.Where(EnvironmentFile.IsNamedAsOne).Select(name => TreePath.Join(folder, name));
        foreach (var path in paths.Where(tree.HasFile).Order(StringComparer.Ordinal))
        {
            if (EnvironmentFile.ListsDependencies(tree, path))
            {
                var group = GroupOf(path, EnvironmentFile.Word);
                yield return new(tree, folder, group.Length == 0 ? CondaGroup : group, [path]);
            }
        }
    }

    private static string GroupOf(string path, string word = Word) => PackageName.Normalize(
        Path.GetFileNameWithoutExtension(path).Replace(word, "", StringComparison.OrdinalIgnoreCase)).Trim('-');

    /// <summary>A bound in the <c>.in</c> file beats the pin that was compiled from it.</summary>
    private Declarations Read(ISourceTree tree, string folder)
    {
        var content = new Declarations(tree, folder);
        if (EnvironmentFile.IsNamedAsOne(Paths[0]))
        {
            content.ReadText(Paths[0], text => EnvironmentFile.Read(content, Paths[0], text, Slot));
            return content;
        }

        RequirementsFile.Read(content, Paths[0], Slot);
        foreach (var compiled in Paths.Skip(1))
        {
            var written = content.Requirements.Where(IsBounded).Select(one => one.Key).ToHashSet();
            var count = content.Requirements.Count;
            RequirementsFile.Read(content, compiled, Slot);
            var pins = content.Requirements[count..].FindAll(one => !written.Contains(one.Key));
            content.Requirements.RemoveRange(count, content.Requirements.Count - count);
            content.Requirements.AddRange(pins.Select(pin => pin.Origin.Path == compiled ? AsLocked(pin) : pin));
        }

        return content;
    }

    private static DeclaredRequirement AsLocked(DeclaredRequirement pin) =>
        pin with { Origin = pin.Origin with { Kind = OriginKind.Lock } };

    private static bool IsBounded(DeclaredRequirement declared) =>
        declared.Kind != RequirementKind.Constraint && declared.Requirement.Specifier.LowerBound is not null;
}
