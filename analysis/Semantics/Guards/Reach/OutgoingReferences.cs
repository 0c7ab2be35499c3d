using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A function, a class or a module in one of the project's files.</summary>
/// <param name="Name">Empty for the module itself.</param>
internal sealed record ReferenceTarget(string Path, string Name);

/// <summary>
/// Finds what a file uses of the project's other files, whose findings its guards may therefore decide.
/// </summary>
internal static class OutgoingReferences
{
    /// <summary>As far as the search for a finding's guards goes the other way.</summary>
    private const int MostHops = 3;

    private const int MostTargets = 60;

    /// <summary>For each target, the distinct guards under which a file uses it. An unguarded use gives "".</summary>
    public static Dictionary<ReferenceTarget, HashSet<string>> GuardsByTarget(CheckedFile file)
    {
        var guards = new Dictionary<ReferenceTarget, HashSet<string>>();
        foreach (var use in file.Uses)
        {
            if (TargetOf(use, file) is not { } target || target.Path == file.Path)
            {
                continue;
            }

            guards.TryAdd(target, []);
            guards[target].Add(file.Guards.Fingerprint(new Place(file, use)));
        }

        return guards;
    }

    /// <summary>The files of some targets, and of what those use in turn.</summary>
    public static HashSet<string> FilesBehind(IEnumerable<ReferenceTarget> targets, CheckedFile near)
    {
        var seen = targets.ToHashSet();
        var latest = seen.ToList();
        for (var hop = 1; hop < MostHops && seen.Count < MostTargets; hop++)
        {
            latest = [.. latest.SelectMany(target => UsedBy(target, near)).Except(seen).Take(MostTargets - seen.Count)];
            seen.UnionWith(latest);
        }

        return [.. seen.Select(target => target.Path)];
    }

    private static IEnumerable<ReferenceTarget> UsedBy(ReferenceTarget target, CheckedFile near)
    {
        if (near.ProjectFiles.Open(target.Path) is not { } file)
        {
            return [];
        }

        var inside = file.Uses.Where(use => target.Name.Length == 0
            ? use.FlowContext.Scope.IsModule
            : use.FlowContext.Scope.Outwards().Any(scope => scope.Name == target.Name));
        return inside.Select(use => TargetOf(use, file)).OfType<ReferenceTarget>();
    }

    private static ReferenceTarget? TargetOf(Use use, CheckedFile file)
    {
        Term? term = use switch
        {
            ModuleUse import => import.Module,
            MemberUse { Access: Access.Import or Access.Read } member => member.Member,
            NameUse { Value: GlobalTerm or MemberTerm or FunctionTerm or ClassTerm } name => name.Value,
            _ => null,
        };
        if (term is null || use.FlowContext.Evaluation != Evaluation.Code)
        {
            return null;
        }

        var isImport = use is ModuleUse or MemberUse { Access: Access.Import };
        return file.In(file.Environments.Floor).Evaluate(term) switch
        {
            Module module when isImport => In(module, ""),
            FunctionValue function when !isImport => In(function.Module, function.Declaration.Name),
            ClassValue type when !isImport => In(type.Module, type.Declaration.Name),
            _ => null,
        };
    }

    private static ReferenceTarget? In(Module module, string name) =>
        module is { Source.IsProject: true, Path: { } path } ? new ReferenceTarget(path, name) : null;
}
