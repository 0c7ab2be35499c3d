using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>A module in one environment. Its file is read only when a name is sought in it.</summary>
/// <param name="files">Null for a module of the standard library.</param>
/// <param name="described">For a stub that stands beside a source, the module of that source.</param>
internal sealed class Module(
    PythonEnvironment environment, ModuleSource source, string name, ModuleFiles? files, Module? described = null)
    : Value
{
    private readonly Dictionary<object, ClassValue> _classes = [];
    private bool _isRead;

    public PythonEnvironment Environment { get; } = environment;

    public ModuleSource Source { get; } = source;

    public string Name { get; } = name;

    public ModuleFiles? Files { get; } = files;

    public Module? Described { get; } = described;

    public override string FullName => Name;

    public string? Path => Files?.Source ?? Files?.Stub;

    public string TopLevel => Name.Split('.', 2)[0];

    public EvaluationContext Context => field ??= new EvaluationContext(this);

    /// <summary>The look-ups that have been made in it.</summary>
    public Dictionary<string, Lookup> Found { get; } = [];

    /// <summary>The bare names that have been sought from inside it.</summary>
    public Dictionary<string, Lookup> Globals { get; } = [];

    /// <summary>What its <c>__all__</c> may hold, once that has been worked out.</summary>
    public StringSet? Exports { get; set; }

    /// <summary>Null when it is compiled without a stub, or cannot be read.</summary>
    public ModuleSummary? Summary
    {
        get
        {
            if (!_isRead)
            {
                field = Summarise();
                _isRead = true;
            }

            return field;
        }
    }

    /// <summary>Its own stub, when it has a source too.</summary>
    public Module? Stub => field ??= Files is { Source: not null, Stub: not null }
        ? new Module(Environment, Source, Name, Files with { Source = null }, this)
        : null;

    /// <summary>The package that it stands in.</summary>
    public Module? Parent => Files is not null && Name.Contains('.', StringComparison.Ordinal)
        ? Environment.Importer.Load(Source, ModuleFiles.Package(Source.Files!, TreePath.Parent(Files.Stem)))
        : null;

    /// <summary>The folder on <c>sys.path</c> when this module runs: the one above its outermost package.</summary>
    public string SearchRoot => field ??= Source.IsProject ? FolderAbovePackages(Files!.Folder) : "";

    /// <summary>The stubs that describe it: its own, and that of a <c>-stubs</c> distribution.</summary>
    public IEnumerable<Module> Stubs => field ??= new[] { Stub, SeparateStub() }.OfType<Module>().ToArray();

    /// <summary>The classes that its top level defines.</summary>
    public IEnumerable<ClassValue> Classes
    {
        get
        {
            var declared = Summary?.Names.Values.Select(declaration => declaration.Value) ?? [];
            return declared.OfType<ClassTerm>().Select(term => ClassOf(term.Class));
        }
    }

    public ClassValue ClassOf(ClassDeclaration declaration)
    {
        // The index of references binds a file afresh, and its classes are the same ones all the same.
        var mayHaveCopies = Environment.IsWholeProgram && declaration.Line > 0;
        object key = mayHaveCopies ? (declaration.QualifiedName, declaration.Line) : declaration;
        if (!_classes.TryGetValue(key, out var type))
        {
            type = new ClassValue(this, declaration);
            _classes[key] = type;
        }

        return type;
    }

    private ModuleSummary? Summarise()
    {
        if (Source.IsPython)
        {
            return StandardLibrary.Summary(Name, Environment.Key.Python);
        }

        if (Path is not null)
        {
            return Environment.Environments.Summaries.Summary(Source, Path);
        }

        return Files!.IsNamespace ? new ModuleSummary(new Dictionary<string, Declaration>(), IsStub: false) : null;
    }

    private string FolderAbovePackages(string folder)
    {
        while (folder.Length > 0 && Source.Files!.HasFile(TreePath.Join(folder, "__init__.py")))
        {
            folder = TreePath.Parent(folder);
        }

        return folder;
    }

    private Module? SeparateStub()
    {
        if (Described is not null || Source.Release is null
            || Environment.Environments.Dependencies.StubsFor(TopLevel) is not { } stubs)
        {
            return null;
        }

        try
        {
            return ModuleFiles.Find(stubs.Files, "", $"{TopLevel}-stubs{Name[TopLevel.Length..]}") is { } found
                ? new Module(Environment, Source with { Files = stubs.Files, Release = stubs }, Name, found, this)
                : null;
        }
        catch (UnreadableException)
        {
            // The dependency names it as unchecked.
            return null;
        }
    }
}
