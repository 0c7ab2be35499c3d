using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A module that warns when it is imported, and a name that a module's <c>__getattr__</c> warns of.</summary>
internal static class ModuleDeprecations
{
    public static Deprecation? At(Use use, EvaluationContext context)
    {
        if (use is ModuleUse import)
        {
            return context.Evaluate(import.Module) is Module imported ? OfImport(imported) : null;
        }

        if (use is not MemberUse { Access: Access.Read or Access.Import, Member: var member } read
            || context.Evaluate(member.Receiver) is not Module { Source.IsPython: false } module)
        {
            return null;
        }

        if (Members.Find(member, context).Module is { } submodule)
        {
            return read.Access == Access.Import ? OfImport(submodule) : null;
        }

        return OfServedName(module, member.Name);
    }

    private static Deprecation? OfImport(Module module)
    {
        var warning = module.Source.IsPython ? null : WarningFinder.ForDeprecations().InImport(module);
        return ToDeprecation(module.Name, warning, module);
    }

    private static Deprecation? OfServedName(Module module, string name)
    {
        if (module.Summary is not { } summary || (summary.Effects.IsEmpty && !summary.Names.ContainsKey("__getattr__")))
        {
            return null;
        }

        if (IsBoundAtRunTime(module, name))
        {
            return null;
        }

        return ToDeprecation($"{module.Name}.{name}", ByOwnHook(module, name) ?? ByInstalledHook(module, name), module);
    }

    /// <summary>
    /// Python asks <c>__getattr__</c> only for what the module lacks, whatever type checkers are told.
    /// </summary>
    private static bool IsBoundAtRunTime(Module module, string name)
    {
        if (module.Summary!.Names.TryGetValue(name, out var declaration))
        {
            return !ReferenceEquals(Ancestry.AtRunTime(declaration.Value), Term.Unbound);
        }

        return !ModuleNames.Bound(module, name).IsAbsent;
    }

    private static IssuedWarning? ByOwnHook(Module module, string name)
    {
        if (module.Summary!.Names.GetValueOrDefault("__getattr__") is not { } declaration)
        {
            return null;
        }

        // A decorator may make the hook out of a class, whose properties are the names that it serves.
        if (declaration.Value is ClassTerm served)
        {
            var property = Ancestry.Own(module.ClassOf(served.Class), name);
            var contract = property is null ? null : Deprecations.On(property);
            return contract is null ? null : new IssuedWarning(IsDeprecation: true, contract.Text);
        }

        var finder = WarningFinder.ForDeprecations();
        var term = new TermInContext(Ancestry.AtRunTime(declaration.Value), module.Context);
        if (new Wrappers(finder.Evaluator).Of(term) is not [var hook])
        {
            return null;
        }

        return finder.InGetattr(hook, name);
    }

    /// <summary>A helper may install the hook: <c>deprecate_attributes(__name__, {"Old": ...})</c>.</summary>
    private static IssuedWarning? ByInstalledHook(Module module, string name) => module.Summary!.Effects
        .Where(effect => effect is { Kind: EffectKind.Call, Value: CallTerm })
        .Select(effect => DeclaredNames.Retires(new CallInContext((CallTerm)effect.Value, module.Context), name))
        .FirstOrDefault(warning => warning is not null);

    private static Deprecation? ToDeprecation(string symbol, IssuedWarning? warning, Module module) =>
        RuntimeDeprecations.ToContract(warning, module, line: 0) is { } contract
            ? new Deprecation(symbol, contract)
            : null;
}
