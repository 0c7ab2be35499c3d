using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>Works out which floors one file is held to, and which of its imports have none.</summary>
internal sealed class FileFloors(CheckedFile file)
{
    private readonly List<HeldFloor> _held = [];
    private readonly List<MissingFloor> _missing = [];

    private Project Project => file.Environments.Project;

    public static HeldFloors Of(CheckedFile file) => new FileFloors(file).Gather();

    private HeldFloors Gather()
    {
        AddPython();
        foreach (var import in file.Uses.Of<ModuleUse>().Where(IsAbsoluteAndRuns))
        {
            AddImport(import);
        }

        var hasBound = _held.Count > 0
            || Project.Requirements.Any(declared => declared.Requirement.Specifier.LowerBound is not null);
        return new HeldFloors(_held, _missing, FilesWithoutAny: hasBound ? 0 : 1);
    }

    private static bool IsAbsoluteAndRuns(ModuleUse import) =>
        import.Module.Level == 0 && import.FlowContext.Evaluation == Evaluation.Code;

    private void AddPython()
    {
        if (Project.Python is not { } pythons)
        {
            _missing.Add(new MissingFloor(ModuleSource.PythonKey, IsDeclared: Project.PythonOrigin is not null));
            return;
        }

        var version = ReleaseHistory.VersionOf(pythons.Lowest);
        _held.Add(new HeldFloor(ModuleSource.PythonKey, version.Text, Project.PythonOrigin));
    }

    private void AddImport(ModuleUse import)
    {
        if (file.Guards.ReachOf(import.FlowContext)?.Floor is not { } floor)
        {
            return;
        }

        var found = floor.Importer.Import(import.Module, file.In(floor).Module);
        if (found.IsUnknown)
        {
            AddIfUndeclared(import);
            return;
        }

        // Several distributions may share `google`; the import of `google.cloud.storage` tells which is meant.
        if (found.Module?.Files?.IsNamespace == true)
        {
            return;
        }

        foreach (var source in found.Searched.Append(found.Module?.Source))
        {
            if (source?.Dependency is { } dependency)
            {
                AddDependency(dependency, floor.RangeOf(dependency));
            }
        }
    }

    private void AddDependency(Dependency dependency, DependencyRange range)
    {
        if (range.Bound is { } bound)
        {
            _held.Add(new HeldFloor(dependency.Name, bound.Text, range.Origin));
        }
        else
        {
            _missing.Add(new MissingFloor(dependency.Name, IsDeclared: true));
        }
    }

    private void AddIfUndeclared(ModuleUse import)
    {
        var name = import.Module.Name;
        var isOptional = (import.FlowContext.Caught & Failures.MissingModule) != 0;
        if (isOptional || name.Contains('.', StringComparison.Ordinal) || name == "__main__")
        {
            return;
        }

        // A dependency that is declared and cannot be read is named as unchecked.
        var dependencies = file.Environments.Dependencies;
        var isDeclared = dependencies.Providers(name).Count > 0
            || dependencies.Declared.Any(one => ImportHints.Rank(one.Key, name) >= NameSimilarity.Probable);
        if (!isDeclared)
        {
            _missing.Add(new MissingFloor(name, IsDeclared: false));
        }
    }
}
