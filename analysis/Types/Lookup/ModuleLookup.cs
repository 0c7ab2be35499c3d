using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks a name in a module. It is absent only when the module is understood whole.</summary>
internal static class ModuleLookup
{
    /// <summary>As <c>module.name</c> or <c>from module import name</c> would.</summary>
    public static Lookup Find(Module module, string name)
    {
        if (!module.Found.TryGetValue(name, out var found))
        {
            // What a cycle of look-ups sees.
            module.Found[name] = Lookup.Unknown;
            module.Found[name] = found = Seek(module, name);
        }

        return found;
    }

    /// <summary>As a bare name inside the module would.</summary>
    public static Lookup Global(Module module, string name) =>
        module.Globals.TryGetValue(name, out var found) ? found : module.Globals[name] = SeekGlobal(module, name);

    private static Lookup SeekGlobal(Module module, string name)
    {
        // A stub's class is the source's class, which may have more members than the stub shows.
        if (module.Described is { } source && module.Summary?.Names.GetValueOrDefault(name)?.Value is ClassTerm
            && Find(source, name) is { Value: ClassValue } real)
        {
            return real;
        }

        var own = Bound(module, name, []);
        if (own.IsPresent || module.Environment.Importer.Standard("builtins") is not { } builtins || module == builtins)
        {
            return own;
        }

        var builtin = Find(builtins, name);
        return builtin.IsPresent ? builtin
            : MayWrite(module, name) ? Lookup.Unknown
            : Lookup.Any([own, builtin]);
    }

    /// <summary>As a bare name would, after <c>from module import *</c>.</summary>
    public static Lookup Starred(Module module, string name) => Exported(module, name, []);

    public static bool Publishes(Module module, string name) => Exports(module)?.Spells(name) == true;

    public static Value ValueOf(Symbol symbol) =>
        TypingForms.Find(symbol.Module.Name, symbol.Name, symbol.Module.Environment) ?? symbol.Declared switch
        {
            { IsKnown: false, FullName: null } when symbol.Module.Stub is { } stub
                && Bound(stub, symbol.Name, []) is { IsPresent: true } described => described.Value,
            var value => value,
        };

    private static Lookup Seek(Module module, string name)
    {
        var bound = Bound(module, name, []);
        if (bound.IsPresent && (!bound.Symbols.IsEmpty || bound.Module is not null || module.Stub is null))
        {
            return bound;
        }

        var submodule = module.Environment.Importer.Submodule(module, name);
        if (submodule.IsPresent)
        {
            return submodule;
        }

        if (module.Stub is { } stub)
        {
            var described = Bound(stub, name, []);
            if (described.IsPresent)
            {
                return described;
            }

            // The stub stands for whatever the source's star imports bring in unseen.
            if (bound.Presence == Presence.Unknown && module.Summary is not null
                && stub.Summary?.Names.ContainsKey("__getattr__") == false)
            {
                bound = described;
            }
        }

        if (!bound.IsAbsent)
        {
            return bound;
        }

        var served = ModuleGetattr.Serve(module, name);
        if (served != Presence.Absent)
        {
            return new Lookup(served);
        }

        var mayBeUnseen = SyntacticNames.IsDunder(name)
            || MayWrite(module, name)
            || Exports(module) is { IsExact: true } all && all.Match(name)
            || submodule.Presence == Presence.Unknown && module.Files is { IsPackage: true };
        return mayBeUnseen ? Lookup.Unknown : Lookup.Any([bound, submodule.IsAbsent ? submodule : bound]);
    }

    /// <summary>What the module's own statements and star imports bind.</summary>
    private static Lookup Bound(Module module, string name, HashSet<Module> visited)
    {
        if (module.Summary is not { } summary)
        {
            return Lookup.Unknown;
        }

        if (summary.Names.TryGetValue(name, out var declaration))
        {
            return Lookup.Of(new Symbol(declaration, module));
        }

        var found = Lookup.Missing(module.Source);
        if (summary.StarImports.IsEmpty || !visited.Add(module))
        {
            return found;
        }

        foreach (var star in summary.StarImports.Reverse())
        {
            var starred = module.Environment.Importer.Import(star, module).Module is { } source
                ? Exported(source, name, visited)
                : Lookup.Unknown;
            if (starred.IsPresent)
            {
                return starred;
            }

            found = Lookup.Any([found, starred]);
        }

        return found;
    }

    /// <summary>What <c>from module import *</c> brings under a name.</summary>
    private static Lookup Exported(Module module, string name, HashSet<Module> visited)
    {
        if (module.Summary is null)
        {
            return Lookup.Unknown;
        }

        var all = Exports(module);
        if (all is null ? name.StartsWith('_') : !all.Match(name))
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
        var mayComeAlong = submodule.IsPresent
            || MayWrite(module, name)
            || all is not null && ModuleGetattr.Serve(module, name) != Presence.Absent;
        return mayComeAlong ? Lookup.Unknown : bound;
    }

    /// <summary>The names that <c>__all__</c> may hold; null when there is none.</summary>
    private static StringSet? Exports(Module module) =>
        module.Summary?.Names.GetValueOrDefault("__all__") is { } all
            ? module.Exports ??= StringSet.ItemsOf(all.Value, module.Context)
            : null;

    private static bool MayWrite(Module module, string name) => module.Summary?.Writes.Any(
        write => write.Kind == DynamicWriteKind.Member && StringSet.Of(write.Key, module.Context).Match(name)) != false;
}
