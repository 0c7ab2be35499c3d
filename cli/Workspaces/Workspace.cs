using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Workspaces;

/// <summary>The paths that were asked for, inside the tree that holds their manifests and their neighbours.</summary>
internal sealed class Workspace
{
    private static readonly string[] ProjectFiles = ["pyproject.toml", "setup.py", "setup.cfg", "floorwalker.toml"];
    private static readonly string[] Lists = ["requirements.txt", "requirements.in", "requirements", "Pipfile"];

    private readonly IgnoreFiles _ignored;
    private readonly NestedCheckouts _nested;

    /// <summary>The folder that holds them all, where the search for settings starts.</summary>
    private readonly string _commonFolder;

    private Workspace(List<string> named)
    {
        var common = named.Select(path => Directory.Exists(path) ? path : Path.GetDirectoryName(path)!)
            .Aggregate(Common);
        var repository = Ancestors(common).FirstOrDefault(folder => Path.Exists(Path.Join(folder, ".git")));
        IsRepository = repository is not null;
        Tree = new DiskTree(repository ?? Outermost(common));
        Targets = [.. named.Select(InTree)];
        _commonFolder = InTree(common);
        _ignored = new IgnoreFiles(Tree);
        _nested = new NestedCheckouts(Tree);

        // One folder is "the checked folder". Files, and several paths, are named as they were from where we stand.
        var here = Environment.CurrentDirectory;
        var isOneFolder = named is [var only] && only == common;
        var isBelowHere = RealPath.IsWithin(common, here) && RealPath.IsWithin(here, Tree.Root);
        CheckedFolder = isBelowHere && !isOneFolder ? here : common;
    }

    public DiskTree Tree { get; }

    /// <summary>The files and folders asked for, as paths in the tree.</summary>
    public IReadOnlyList<string> Targets { get; }

    /// <summary>Whether the tree's root is that of a git repository.</summary>
    public bool IsRepository { get; }

    /// <summary>The full path of the folder that JSON's paths are relative to.</summary>
    public string CheckedFolder { get; }

    /// <summary>The current folder as a path in the tree; when it lies outside, the checked folder.</summary>
    public string CurrentFolder
    {
        get
        {
            var here = Environment.CurrentDirectory;
            return InTree(RealPath.IsWithin(here, Tree.Root) ? here : CheckedFolder);
        }
    }

    /// <exception cref="CannotRunException">A path does not exist, or is nothing that can be checked.</exception>
    public static Workspace Around(IReadOnlyList<string> paths) => new([.. paths.DefaultIfEmpty(".").Select(Locate)]);

    /// <summary>As <see cref="Around"/>, for one file that stands for itself even if it is a <c>setup.py</c>.</summary>
    public static Workspace AroundFile(string path)
    {
        if (!File.Exists(path))
        {
            throw new CannotRunException($"no such file: '{path}'");
        }

        var full = Path.GetFullPath(path);
        var name = Path.GetFileName(full);
        if (!MayBePython(name))
        {
            throw new CannotRunException($"'{path}' is not a Python file");
        }

        return new([Path.Join(RealPath.Of(Path.GetDirectoryName(full)!), name)]);
    }

    public bool Covers(string path) => Targets.Any(target => TreePath.IsWithin(path, target));

    /// <summary>Whether a walk of the tree passes over a path.</summary>
    public bool Skips(string path, bool isFolder)
    {
        if (_ignored.Ignore(path, isFolder))
        {
            return true;
        }

        return isFolder && (Tree.IsAlias(path) || _nested.Include(path));
    }

    /// <summary>As <see cref="Skips"/>, but it keeps the way to each path that was asked for.</summary>
    public bool SkipsUnasked(string path, bool isFolder) =>
        Skips(path, isFolder) && !Targets.Any(target => TreePath.IsWithin(target, path));

    /// <summary>A text that differs whenever a walk below a folder may find something else.</summary>
    /// <param name="treeId">Git's id of the folder, which must be unchanged on disk.</param>
    public string VersionOf(string folder, string treeId)
    {
        // A sparse checkout has only some of a tree's files, and git does not call that a change.
        var sparseness = Tree.List(".git/info").ContainsKey("sparse-checkout")
            ? File.GetLastWriteTimeUtc(Tree.PathOf(".git/info/sparse-checkout")).Ticks
            : 0;
        return $"{treeId} {_ignored.DigestIn(TreePath.Parent(folder))} {sparseness} {Tree.Root}";
    }

    public Settings ReadSettings() => Settings.Read(Tree, _commonFolder);

    /// <summary>A request for all the Python files among the paths.</summary>
    public CheckRequest Request(Settings settings, ProgressLine progress)
    {
        var files = PythonFiles(settings);
        progress.Files = files.Count;
        return RequestFor(files, settings) with { Progress = progress.Checked };
    }

    public CheckRequest RequestFor(IReadOnlyList<string> files, Settings settings) =>
        new(Tree, files, settings) { SettingsTree = Tree, Skips = SkipsUnasked };

    /// <summary>A path that was asked for by name is checked even where git ignores it.</summary>
    private List<string> PythonFiles(Settings settings)
    {
        var sources = new SourceFiles(Tree, settings) { Skips = Skips };
        return
        [
            .. Targets.Where(target => target.Length == 0 || !settings.Excludes(target))
                .SelectMany(target => Tree.HasFile(target) ? [target] : sources.Under(target))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
    }

    private static string Locate(string path)
    {
        if (path.Length == 0 || !Path.Exists(path))
        {
            throw new CannotRunException($"no such file or folder: '{path}'");
        }

        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Directory.Exists(full))
        {
            return RealPath.Of(full) ?? full;
        }

        // A manifest stands for its project, so that a hook which is handed the changed files sees a lowered floor.
        var folder = RealPath.Of(Path.GetDirectoryName(full)!)!;
        var name = Path.GetFileName(full);
        if (DescribesProject(folder, name))
        {
            return Innermost(folder);
        }

        if (MayBePython(name))
        {
            return Path.Join(folder, name);
        }

        throw new CannotRunException($"'{path}' is not a Python file, a manifest or a folder");
    }

    private static bool MayBePython(string name) =>
        TreePath.IsCheckable(name) || Path.GetExtension(name) is "" or ".pyw";

    private static bool DescribesProject(string folder, string name)
    {
        if (name == "setup.py")
        {
            // Inside a package, it is an ordinary module.
            return !File.Exists(Path.Join(folder, "__init__.py"));
        }

        var isList = Path.GetExtension(name) is ".txt" or ".in" or ".pip";
        var isAmongLists = Ancestors(folder).Any(above => Path.GetFileName(above) == "requirements");
        return name == "floorwalker.toml" || ProjectFinder.IsManifest(name) || (isList && isAmongLists);
    }

    private static string Innermost(string folder) =>
        Ancestors(folder).FirstOrDefault(Holds([.. ProjectFiles, .. Lists])) ?? folder;

    /// <summary>
    /// Outside a repository: the outermost project, since a workspace's root declares for its members.
    /// </summary>
    private static string Outermost(string folder) =>
        Ancestors(folder).LastOrDefault(Holds(ProjectFiles))
        ?? Ancestors(folder).FirstOrDefault(Holds(Lists))
        ?? folder;

    private static Func<string, bool> Holds(string[] names) =>
        folder => names.Any(name => Path.Exists(Path.Join(folder, name)));

    private static string Common(string left, string right) =>
        Ancestors(left).FirstOrDefault(folder => RealPath.IsWithin(right, folder))
        ?? throw new CannotRunException($"'{left}' and '{right}' are on different drives; check them one at a time");

    private static IEnumerable<string> Ancestors(string? folder)
    {
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    private string InTree(string full) =>
        full == Tree.Root ? "" : Path.GetRelativePath(Tree.Root, full).Replace(Path.DirectorySeparatorChar, '/');
}
