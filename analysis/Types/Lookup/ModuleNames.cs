using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>The names that a module's own statements bind, and those that pass through star imports.</summary>
internal static class ModuleNames
{
    /// <summary>What the module's own statements and star imports bind under a name.</summary>
    public static Lookup Bound(Module module, string name) => Bound(module, name, visited: []);

    /// <summary>What <c>from module import *</c> brings under a name.</summary>
    public static Lookup Exported(Module module, string name) => Exported(module, name, visited: []);

    /// <summary>The names that <c>__all__</c> may hold; null when there is none.</summary>
    public static StringSet? All(Module module)
    {
        if (module.Summary?.Names.GetValueOrDefault("__all__") is not { } all)
        {
            return null;
        }

        module.Exports ??= StringSet.ItemsOf(all.Value, module.Context);
        return module.Exports;
    }

    /// <summary>Whether <c>__all__</c> is known whole, and holds a name.</summary>
    public static bool IsListed(Module module, string name) => All(module) is { IsExact: true } all && all.Match(name);

    /// <summary>Whether the module may bind a name without spelling it: <c>globals()[name] = value</c>.</summary>
    public static bool MayWrite(Module module, string name)
    {
        if (module.Summary is not { } summary)
        {
            return true;
        }

        return summary.Writes
            .Where(write => write.Kind == DynamicWriteKind.Member)
            .Any(write => StringSet.Of(write.Key, module.Context).Match(name));
    }

    private static Lookup Bound(Module module, string name, HashSet<Module> visited)
    {
        if (module.Summary is not { } summary)
        {
            return Unread(module);
        }

        if (summary.Names.TryGetValue(name, out var declaration))
        {
            return Lookup.Of(new Symbol(declaration, module));
        }

        var found = Lookup.Missing(module.Source);
        if (summary.StarImports.IsEmpty || visited.Contains(module))
        {
            return found;
        }

        visited.Add(module);
        foreach (var star in summary.StarImports.Reverse())
        {
            var source = module.Environment.Importer.Import(star, module).Module;
            var starred = source is null
                ? Lookup.UnknownBecause(UnknownReason.UnresolvedImport)
                : Exported(source, name, visited);
            if (starred.IsPresent)
            {
                return starred;
            }

            found = Lookup.Any([found, starred]);
        }

        return found;
    }

    private static Lookup Exported(Module module, string name, HashSet<Module> visited)
    {
        if (module.Summary is null)
        {
            return Unread(module);
        }

        var all = All(module);
        var mayBeExported = all?.Match(name) ?? !name.StartsWith('_');
        if (!mayBeExported)
        {
            return Lookup.Missing(module.Source);
        }

        var bound = Bound(module, name, visited);
        if (bound.IsPresent)
        {
            return bound;
        }

        var submodule = module.Environment.Importer.Submodule(module, name);
        if (all is { IsExact: true })
        {
            return submodule.IsPresent ? submodule : Lookup.Present;
        }

        // Without __all__, a submodule comes along only if it happens to be loaded.
        if (submodule.IsPresent || MayWrite(module, name))
        {
            return Lookup.UnknownBecause(UnknownReason.WrittenAtRunTime);
        }

        if (all is not null && ModuleGetattr.Serve(module, name) != Presence.Absent)
        {
            return Lookup.UnknownBecause(UnknownReason.ForwardingGetattr);
        }

        return bound;
    }

    private static Lookup Unread(Module module) =>
        Lookup.UnknownBecause(module.Path is null ? UnknownReason.CompiledModule : UnknownReason.UnreadableModule);
}
