using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>Seeks a name in a module. It is absent only when the module is understood whole.</summary>
internal static class ModuleLookup
{
    private static readonly Lookup InCycle = Lookup.UnknownBecause(UnknownReason.Cycle);

    /// <summary>As <c>module.name</c> or <c>from module import name</c> would.</summary>
    public static Lookup Find(Module module, string name)
    {
        if (!module.Found.TryGetValue(name, out var found))
        {
            module.Found[name] = InCycle;
            found = Seek(module, name);
            module.Found[name] = found;
        }

        return found;
    }

    /// <summary>As a bare name inside the module would.</summary>
    public static Lookup Global(Module module, string name)
    {
        if (!module.Globals.TryGetValue(name, out var found))
        {
            found = SeekGlobal(module, name);
            module.Globals[name] = found;
        }

        return found;
    }

    /// <summary>As a bare name would, after <c>from module import *</c>.</summary>
    public static Lookup Starred(Module module, string name) => ModuleNames.Exported(module, name);

    /// <summary>Whether the module's <c>__all__</c> spells a name.</summary>
    public static bool Publishes(Module module, string name) => ModuleNames.All(module)?.Spells(name) == true;

    /// <summary>The value of a module's name. Its stub is asked where the source shows nothing.</summary>
    public static Value ValueOf(Symbol symbol)
    {
        var module = symbol.Module;
        if (TypingForms.Find(module.Name, symbol.Name, module.Environment) is { } form)
        {
            return form;
        }

        return OrInStub(symbol.Declared, module, symbol.Name);
    }

    /// <summary>
    /// What a module's stub says of a name whose value the source does not show, as when a star import brings it from
    /// compiled code.
    /// </summary>
    public static Value OrInStub(Value inSource, Module module, string name)
    {
        if (inSource.IsKnown || inSource.FullName is not null || module.Stub is not { } stub)
        {
            return inSource;
        }

        var inStub = ModuleNames.Bound(stub, name);
        return inStub.IsPresent ? inStub.Value : inSource;
    }

    private static Lookup SeekGlobal(Module module, string name)
    {
        if (ClassBehindStub(module, name) is { } real)
        {
            return real;
        }

        var own = ModuleNames.Bound(module, name);
        if (own.IsPresent || module.Environment.Importer.Standard("builtins") is not { } builtins || module == builtins)
        {
            return own;
        }

        var builtin = Find(builtins, name);
        if (builtin.IsPresent)
        {
            return builtin;
        }

        if (ModuleNames.MayWrite(module, name))
        {
            return Lookup.UnknownBecause(UnknownReason.WrittenAtRunTime);
        }

        return Lookup.Any([own, builtin]);
    }

    /// <summary>A stub's class is the source's class, which may have more members than the stub shows.</summary>
    private static Lookup? ClassBehindStub(Module stub, string name)
    {
        if (stub.Described is not { } source || stub.Summary?.Names.GetValueOrDefault(name)?.Value is not ClassTerm)
        {
            return null;
        }

        var found = Find(source, name);
        return found.Value is ClassValue ? found : null;
    }

    private static Lookup Seek(Module module, string name)
    {
        var bound = ModuleNames.Bound(module, name);
        var isDeclared = !bound.Symbols.IsEmpty || bound.Module is not null;
        if (bound.IsPresent && (isDeclared || module.Stub is null))
        {
            return bound;
        }

        var submodule = module.Environment.Importer.Submodule(module, name);
        if (submodule.IsPresent)
        {
            return submodule;
        }

        bound = WithStub(module, name, bound);
        if (!bound.IsAbsent)
        {
            return bound;
        }

        var served = ModuleGetattr.Serve(module, name);
        if (served != Presence.Absent)
        {
            return served == Presence.Present ? Lookup.Present : Lookup.UnknownBecause(UnknownReason.ForwardingGetattr);
        }

        if (WhyMayExist(module, name, submodule) is { } reason)
        {
            return Lookup.UnknownBecause(reason);
        }

        return submodule.IsAbsent ? Lookup.Any([bound, submodule]) : bound;
    }

    /// <summary>Adds what the module's own stub says to what its source binds.</summary>
    private static Lookup WithStub(Module module, string name, Lookup inSource)
    {
        if (module.Stub is not { } stub)
        {
            return inSource;
        }

        var inStub = ModuleNames.Bound(stub, name);
        if (inStub.IsPresent)
        {
            return inStub;
        }

        // The stub stands for whatever the source's star imports bring in unseen.
        var hasUnseenStars = inSource.IsUnknown && module.Summary is not null;
        var isComplete = stub.Summary?.Names.ContainsKey("__getattr__") == false;
        return hasUnseenStars && isComplete ? inStub : inSource;
    }

    /// <summary>Why a name that nothing binds may be there all the same. Null when it surely is not.</summary>
    private static UnknownReason? WhyMayExist(Module module, string name, Lookup submodule)
    {
        if (SyntacticNames.IsDunder(name))
        {
            return UnknownReason.SpecialName;
        }

        if (ModuleNames.MayWrite(module, name) || ModuleNames.IsListed(module, name))
        {
            return UnknownReason.WrittenAtRunTime;
        }

        if (submodule.IsUnknown && module.Files is { IsPackage: true })
        {
            return UnknownReason.UnlistedModule;
        }

        return null;
    }
}
