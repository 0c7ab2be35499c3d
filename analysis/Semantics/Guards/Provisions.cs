using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The ways in which a project provides for a release that lacks something, while its use still runs.
/// </summary>
internal static class Provisions
{
    public static bool Cover(Place place, VersionAssumption assumption) => place.Use switch
    {
        FunctionUse { Function.Owner: not null } method when assumption.Name == method.Function.Name =>
            IsBackport(place, assumption) || RefinesHook(method.Function, place.File, assumption),
        MemberUse member => IsPolyfilled(place.File, assumption) || IsAnnotatedLoosely(member, place, assumption),
        NameUse => IsPolyfilled(place.File, assumption),
        _ => false,
    };

    /// <summary>An override under <c>if OLD:</c> supplies the method where the base lacks it.</summary>
    private static bool IsBackport(Place method, VersionAssumption assumption)
    {
        var newest = method.File.Environments.Newest;
        var version = assumption.Newest?.Release?.Version ?? ReleaseHistory.VersionOf(newest.Key.Python);
        var atNewest = new VersionAssumption(assumption.Key, version) { Environment = newest };
        return version != assumption.Version && !method.File.Guards.MayReach(method, newest, atNewest);
    }

    /// <summary>
    /// An override that adds to a hook through <c>super()</c> has nothing to add where there is no hook.
    /// </summary>
    private static bool RefinesHook(FunctionDeclaration method, CheckedFile file, VersionAssumption assumption)
    {
        var callsBase = file.Mentions[method.Name].Any(
            use => use is MemberUse { Member.Receiver: SuperTerm } && use.FlowContext.Scope.Function == method);
        return callsBase && Callbacks.IsUnknownTo(assumption, method, file);
    }

    /// <summary>
    /// A function that tests a library's version serves both sides, though its parameter can be annotated for only
    /// one. Where some class of the assumed release has the method, that is the one that it is given.
    /// </summary>
    private static bool IsAnnotatedLoosely(MemberUse use, Place place, VersionAssumption assumption)
    {
        var guards = place.File.Guards;
        if (use.Member.Receiver is not ParameterTerm { Parameter.Annotation: not null }
            || assumption.Assumed is not { } assumed
            || guards.Versions(place.Flow).Compared.Contains(assumption.Key))
        {
            return false;
        }

        var tests = place.File.Uses.Of<TestUse>().Where(test => test.FlowContext.Scope == place.Scope);
        return tests.Any(test => guards.VersionsIn(test.Test).Compared.Contains(assumption.Key))
            && SourceText.Anywhere(assumed, $"def {use.Member.Name}");
    }

    /// <summary>Whether the project puts the name into the library: <c>datetime.UTC = timezone.utc</c>.</summary>
    private static bool IsPolyfilled(CheckedFile file, VersionAssumption assumption)
    {
        if (assumption.Name is not { } name)
        {
            return false;
        }

        return file.ProjectFiles.Open(file.ProjectFiles.PathsSetting(name, file))
            .Any(other => Installs(other, name, assumption) && IsLoadedBefore(other, file));
    }

    private static bool Installs(CheckedFile file, string name, VersionAssumption assumption)
    {
        var environment = assumption.Environment!;
        foreach (var use in file.Uses)
        {
            if (PatchedObject(use, name) is { } target
                && Lacks(file.In(environment).Evaluate(target), name, assumption)
                && file.Guards.MayReach(new Place(file, use), environment, assumption with { Name = null }))
            {
                return true;
            }
        }

        return false;
    }

    private static Term? PatchedObject(Use use, string name) => use switch
    {
        MemberUse { Access: Access.Write } write when write.Member.Name == name => write.Member.Receiver,
        CallUse { Call: { Callee: GlobalTerm { Name: "setattr" }, Arguments: [var target, var key, _] } }
            when SyntacticNames.Text(key.Value) == name => target.Value,
        _ => null,
    };

    private static bool Lacks(Value target, string name, VersionAssumption assumption) =>
        target is Module or ClassValue
        && Members.Find(target, name) is { IsAbsent: true } missing
        && missing.Searched.Any(source => source.Key == assumption.Key);

    /// <summary>
    /// A package's <c>__init__</c> runs before its modules. Any other file must at least be imported.
    /// </summary>
    private static bool IsLoadedBefore(CheckedFile patching, CheckedFile file)
    {
        var runsFirst = TreePath.Name(patching.Path) is "__init__.py" or TestConventions.ConftestFile;
        return (runsFirst && TreePath.IsWithin(file.Path, TreePath.Parent(patching.Path)))
            || patching.Guards.Importers.OfModule().Any();
    }
}
