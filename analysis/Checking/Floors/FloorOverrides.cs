using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>The floors that the <c>python</c> and <c>floors</c> settings give, or their options.</summary>
/// <param name="folder">The settings' folder; null for the options.</param>
internal sealed class FloorOverrides(PythonRange? python, List<DeclaredRequirement> floors, string? folder)
{
    private readonly ConditionalWeakTable<Project, Project> _applied = [];

    public static FloorOverrides None { get; } = new(python: null, [], folder: null);

    /// <summary>Each floor as it is written, with the normalised name of what it is for.</summary>
    public IEnumerable<(string Key, string Text)> Entries
    {
        get
        {
            var entries = floors.Select(floor => (floor.Key, floor.Origin.Text));
            return python is null ? entries : entries.Prepend((NeededBound.Python, python.Origin.Text));
        }
    }

    /// <exception cref="CannotRunException">A value is not a floor.</exception>
    public static FloorOverrides Read(SettingsValue table, string folder)
    {
        var setting = table["python"];
        PythonRange? python = null;
        if (setting.Exists)
        {
            var origin = PlaceOf(setting).OriginOf($"python = \"{setting.Text}\"", setting.Text);
            python = new(ParsePython(setting.Text, setting.Error), origin);
        }

        return new(python, [.. table["floors"].Items.Select(ReadFloor)], folder);
    }

    /// <exception cref="CannotRunException">A value is not a floor.</exception>
    public static FloorOverrides FromOptions(string? python, IEnumerable<string> floors)
    {
        PythonRange? range = null;
        if (python is not null)
        {
            range = new(ParsePython(python, problem => new($"--python: {problem}")), OnCommandLine(python));
        }

        var requirements = floors.Select(text =>
            ParseFloor(OnCommandLine(text), problem => new($"--floor: {problem}")));
        return new(range, [.. requirements], folder: null);
    }

    /// <summary>The project with these floors. The same project always gives the same instance.</summary>
    public Project ApplyTo(Project project)
    {
        if (python is null && floors.Count == 0)
        {
            return project;
        }

        return _applied.GetValue(project, Apply);
    }

    private static ManifestPosition PlaceOf(SettingsValue value) => new(value.Path, value.Value);

    private static Origin OnCommandLine(string text) => new("", 0, text) { Kind = OriginKind.Flag };

    private static DeclaredRequirement ReadFloor(SettingsValue item) =>
        ParseFloor(PlaceOf(item).OriginOfRequirement(item.Text.Trim()), item.Error);

    private static SpecifierSet ParsePython(string text, Func<string, CannotRunException> error)
    {
        var range = ReleaseVersion.TryParse(text, out _) ? $">={text}" : text;
        var isValid = SpecifierSet.TryParse(range, out var allowed)
            && allowed.LowerBound?.Release is [3, _, ..]
            && !PythonVersions.Of(allowed).IsEmpty;
        if (!isValid)
        {
            throw error($"'{Quote.Plain(text)}' is not a known version of Python 3; write one such as 3.9");
        }

        return allowed!;
    }

    private static DeclaredRequirement ParseFloor(Origin origin, Func<string, CannotRunException> error)
    {
        if (!Requirement.TryParse(origin.Text, out var requirement) || requirement.Specifier.LowerBound is null)
        {
            var shown = Quote.Plain(ManifestText.WithoutSecrets(origin.Text));
            throw error($"'{shown}' is not a requirement with a lower bound; write one such as 'click>=7.0'");
        }

        if (requirement.Key == NeededBound.Python)
        {
            throw error("Python's floor is given with --python, or the 'python' setting");
        }

        return new(requirement, origin, RequirementKind.Listed);
    }

    /// <summary>Puts a floor in a declaration's place, and keeps its extras, its caps and its source.</summary>
    private static DeclaredRequirement Replacing(DeclaredRequirement? declared, DeclaredRequirement floor)
    {
        if (declared is null)
        {
            return floor;
        }

        var given = floor.Requirement;
        var caps = declared.Requirement.Specifier.CapsAbove(floor.LowerBound!);
        var requirement = given with
        {
            Specifier = given.Specifier.Intersect(caps),
            Extras = [.. given.Extras.Union(declared.Requirement.Extras)],
            Source = declared.Requirement.Source,
        };
        return declared with { Requirement = requirement, Origin = floor.Origin };
    }

    private Project Apply(Project project)
    {
        // Settings speak for their own project. For one further down, or a script, they only fill the gaps.
        var overrules = folder is null || (!project.IsScript && TreePath.IsWithin(folder, project.Root));
        var given = floors.FindAll(floor => overrules || !HasBound(project, floor.Key));
        var kept = project.Requirements.Where(declared => !given.Exists(floor => floor.Key == declared.Key));
        var added = given.Select(floor => Replacing(Installed(project, floor.Key), floor));
        List<DeclaredRequirement> requirements = [.. kept, .. added];
        if (python is null || (!overrules && project.Python is not null))
        {
            return project.WithFloors(requirements, project.Python, project.PythonOrigin);
        }

        return project.WithFloors(requirements, UnderCap(PythonVersions.Of(python.Allowed), project), python.Origin);
    }

    private static bool HasBound(Project project, string key) =>
        project.DeclarationsOf(key).Any(declared => declared.IsBounded);

    private static DeclaredRequirement? Installed(Project project, string key) =>
        project.DeclarationsOf(key).FirstOrDefault(declared => !declared.IsConstraint);

    /// <summary>Leaves out the Pythons above the project's own cap, unless that leaves none.</summary>
    private static PythonVersions UnderCap(PythonVersions pythons, Project project)
    {
        var highest = (project.Python ?? PythonVersions.All).Highest;
        var capped = pythons.Where(version => version <= highest);
        return capped.IsEmpty ? pythons : capped;
    }
}
