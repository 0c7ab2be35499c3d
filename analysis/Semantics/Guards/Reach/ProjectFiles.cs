using Floorwalker.Analysis.References;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The project's other files, as the check of one file opens them.</summary>
internal sealed class ProjectFiles(CheckedFile origin)
{
    /// <summary>A name that more files than this spell is too common for all its uses to be sorted out.</summary>
    private const int MostFiles = 40;

    private readonly Dictionary<string, CheckedFile?> _opened = new() { [origin.Path] = origin };
    private readonly Dictionary<CheckedFile, FileReferences> _references = [];

    private ProjectReferences Index => origin.Environments.References;

    /// <summary>Null when there is no such file, or it cannot be parsed.</summary>
    public CheckedFile? Open(string path)
    {
        if (_opened.TryGetValue(path, out var file))
        {
            return file;
        }

        if (origin.Environments.Source.Files!.HasFile(path) && Index.In(path) is { } references)
        {
            file = new CheckedFile(path, references.Bound, origin.Environments) { ProjectFiles = this };
            _references[file] = references;
        }

        _opened[path] = file;
        return file;
    }

    /// <summary>A file's uses, by the name that each spells.</summary>
    public FileReferences ReferencesIn(CheckedFile file)
    {
        if (!_references.TryGetValue(file, out var references))
        {
            references = new FileReferences(file.Path, file.Bound);
            _references[file] = references;
        }

        return references;
    }

    /// <summary>The paths of the other files that spell a name and bear on one file, nearest first.</summary>
    public IEnumerable<string> PathsSpelling(string name, CheckedFile near) =>
        BearingOn(near, Index.PathsSpelling(name, near.Path));

    /// <summary>Those that may set it on some object, by <c>thing.name = ...</c> or by <c>setattr</c>.</summary>
    public IEnumerable<string> PathsSetting(string name, CheckedFile near)
    {
        var tree = origin.Environments.Source.Files!;
        var byCall = Index.PathsSpelling("setattr", near.Path).Where(path => Index.Spells(path, name)).Take(MostFiles);
        var byAssignment = Index.PathsSpelling(name, near.Path, Spelling.Assigned);
        return BearingOn(near, byAssignment.Union(byCall.Where(QuotesName)));

        bool QuotesName(string path) =>
            SourceText.InFile(tree, path, $"\"{name}\",") || SourceText.InFile(tree, path, $"'{name}',");
    }

    /// <summary>The files at some paths. Each is parsed as it is reached.</summary>
    public IEnumerable<CheckedFile> Open(IEnumerable<string> paths) =>
        paths.Take(MostFiles).Select(Open).OfType<CheckedFile>();

    /// <summary>Only shipped files bear on shipped code: a test's guard says nothing of what users do.</summary>
    private static IEnumerable<string> BearingOn(CheckedFile file, IEnumerable<string> paths)
    {
        var project = file.Environments.Project;
        var isShipped = project.IsShipped(file.Path);
        return paths.Where(path => path != file.Path && (!isShipped || project.IsShipped(path)));
    }
}
