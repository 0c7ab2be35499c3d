using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>The usual ways in which a package comes to have submodules that are not among its files.</summary>
internal static class PackagePaths
{
    /// <summary>
    /// Whether a package sets its <c>__path__</c> to something unknown. <c>pkgutil.extend_path</c> only adds the
    /// folders of other distributions, and those are searched anyway.
    /// </summary>
    public static bool IsUnknown(ModuleSummary package)
    {
        var path = package.Names.GetValueOrDefault("__path__")?.Value;
        if (path is CallTerm call)
        {
            return SyntacticNames.Last(call.Callee) != "extend_path";
        }

        return path is not null;
    }

    /// <summary>
    /// Whether a module stands in for top-level packages, as <c>requests.packages</c> does for urllib3. It binds the
    /// name in a loop, and enters the package's modules in <c>sys.modules</c> under its own name.
    /// </summary>
    public static bool IsAlias(Module module, string name)
    {
        var writes = module.Summary?.Writes ?? [];
        var entries = writes
            .Where(write => write.Kind == DynamicWriteKind.Module)
            .Select(write => StringSet.Of(write.Key, module.Context));
        var names = writes
            .Where(write => write.Kind == DynamicWriteKind.Member)
            .Select(write => StringSet.Of(write.Key, module.Context));
        return entries.Any(keys => !keys.IsAnything && keys.Match($"{module.Name}.{name}"))
            && names.Any(keys => keys.Spells(name));
    }
}
