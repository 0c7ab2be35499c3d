using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A requirements file that is found by its name, and read when a file that it covers is asked for.</summary>
internal sealed class RequirementList
{
    private const string Word = "requirements";

    /// <summary>The group of a plain <c>environment.yml</c>. A main list or a manifest beats it.</summary>
    private const string CondaGroup = "conda";

    private readonly Lazy<Declarations> _content;

    private RequirementList(ISourceTree tree, string folder, string group, List<string> paths)
    {
        Paths = paths;
        Role = FileRoles.OfGroup(group);
        IsForDevelopment = group is "local" or "all" || Role != FileRole.Package;
        Target = IsForDevelopment ? RequirementTarget.Development(group) : new(RequirementKind.Listed, group);
        _content = new(() => Read(tree, folder));
    }

    /// <summary>One file, or a <c>.in</c> and what was compiled from it.</summary>
    public IReadOnlyList<string> Paths { get; }

    public RequirementTarget Target { get; }

    /// <summary>The files that its name says it is for.</summary>
    public FileRole Role { get; }

    public bool IsForDevelopment { get; }

    /// <summary>
    /// What the project itself needs, rather than one variant of it such as <c>requirements-gpu.txt</c>.
    /// </summary>
    public bool IsMain => Target.Group is "" or "base" or "common" or "core" or "default" or "main" or "install"
        or "prod" or "production" or "runtime" or "app";

    /// <summary>Whether it is conda's <c>environment.yml</c>, and not one for a single purpose.</summary>
    public bool IsMainEnvironment => Target.Group == CondaGroup;

    public Declarations Content => _content.Value;

    public static bool IsNamedAsOne(string path)
    {
        if (Path.GetExtension(path) is not (".txt" or ".in" or ".pip"))
        {
            return false;
        }

        var isInListFolder = TreePath.Name(TreePath.Parent(path)) == Word;
        return isInListFolder || TreePath.Name(path).Contains(Word, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The lists in a folder and in its <c>requirements/</c>, and its conda environments.</summary>
    public static List<RequirementList> In(ISourceTree tree, string folder)
    {
        var lists = ListFolders(tree, folder)
            .SelectMany(place => FilesIn(tree, place, IsNamedAsOne))
            .Where(path => !GroupOf(path, Word).Contains("constraint", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .GroupBy(path => Path.ChangeExtension(path, null))
            .Select(paths => new RequirementList(tree, folder, GroupOf(paths.First(), Word), [.. paths]));
        return [.. lists, .. Environments(tree, folder)];
    }

    /// <summary>Whether this list reads another, through <c>-r</c> or <c>-c</c>.</summary>
    public bool Includes(RequirementList other) => other.Paths.Any(Content.Files.Contains);

    /// <summary>The lists in <c>requirements/</c> belong to the folder above it.</summary>
    private static string[] ListFolders(ISourceTree tree, string folder)
    {
        if (TreePath.Name(folder) == Word)
        {
            return [];
        }

        var inner = TreePath.Join(folder, Word);
        return tree.HasFolder(inner) ? [folder, inner] : [folder];
    }

    private static IEnumerable<string> FilesIn(ISourceTree tree, string folder, Func<string, bool> isWanted)
    {
        var paths = tree.List(folder).Keys.Select(name => TreePath.Join(folder, name));
        return paths.Where(isWanted).Where(tree.HasFile);
    }

    private static IEnumerable<RequirementList> Environments(ISourceTree tree, string folder)
    {
        foreach (var path in FilesIn(tree, folder, EnvironmentFile.IsNamedAsOne).Order(StringComparer.Ordinal))
        {
            if (EnvironmentFile.ListsDependencies(tree, path))
            {
                var group = GroupOf(path, EnvironmentFile.Word);
                yield return new(tree, folder, group.Length == 0 ? CondaGroup : group, [path]);
            }
        }
    }

    /// <summary>What is left of a file's name without a word: <c>dev</c>, of <c>requirements-dev.txt</c>.</summary>
    private static string GroupOf(string path, string word)
    {
        var rest = Path.GetFileNameWithoutExtension(path).Replace(word, "", StringComparison.OrdinalIgnoreCase);
        return PackageName.Normalize(rest).Trim('-');
    }

    private static DeclaredRequirement AsLocked(DeclaredRequirement pin) =>
        pin with { Origin = pin.Origin with { Kind = OriginKind.Lock } };

    private Declarations Read(ISourceTree tree, string folder)
    {
        var content = new Declarations(tree, folder);
        var path = Paths[0];
        if (EnvironmentFile.IsNamedAsOne(path))
        {
            content.ReadText(path, text => EnvironmentFile.Read(content, path, text, Target));
            return content;
        }

        RequirementsFile.Read(content, path, Target);
        foreach (var compiled in Paths.Skip(1))
        {
            AddPins(content, compiled);
        }

        return content;
    }

    /// <summary>Adds the pins that were compiled from a <c>.in</c> file, where that file has no bound.</summary>
    private void AddPins(Declarations content, string compiled)
    {
        var requirements = content.Requirements;
        var bounded = requirements
            .Where(declared => declared.IsBounded && !declared.IsConstraint)
            .Select(declared => declared.Key)
            .ToHashSet();

        var written = requirements.Count;
        RequirementsFile.Read(content, compiled, Target);
        var pins = requirements[written..].FindAll(pin => !bounded.Contains(pin.Key));
        requirements.RemoveRange(written, requirements.Count - written);
        requirements.AddRange(pins.Select(pin => pin.Origin.Path == compiled ? AsLocked(pin) : pin));
    }
}
