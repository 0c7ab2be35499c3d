using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// The names under which users know things: <c>click.Context</c>, and not <c>click.core.Context</c>. They become a
/// finding's symbol, which baselines and posted comments hold, so what they give must never change.
/// </summary>
internal static class PublicNames
{
    /// <summary>Modules of Python's that users only ever reach by another name.</summary>
    private static readonly Dictionary<string, string> StandardAliases = new()
    {
        ["genericpath"] = "os.path",
        ["posixpath"] = "os.path",
        ["_collections_abc"] = "collections.abc",
    };

    public static string Of(ClassValue type) => Shortest(type.Module, type.Declaration.QualifiedName);

    public static string Of(Symbol symbol)
    {
        if (symbol.Owner is { } owner)
        {
            return $"{Of(owner)}.{symbol.Name}";
        }

        if (symbol.Module.Source.IsPython)
        {
            return Shortest(symbol.Module, symbol.Name);
        }

        return In(symbol.Module, symbol.Name);
    }

    /// <summary>What is called, by the name through which the call reaches it.</summary>
    public static string OfCallee(Term callee, EvaluationContext context)
    {
        var imported = Definitions.Imported(new TermInContext(callee, context));
        if (imported is { Module.Source.IsProject: false })
        {
            return Of(imported);
        }

        return context.Evaluate(callee).WithoutNone switch
        {
            ClassValue type => Of(type),
            FunctionValue function => Of(function),
            InstanceValue instance => $"{Of(instance.Class)}.__call__",
            _ => SyntacticNames.Last(callee) ?? "the callee",
        };
    }

    /// <summary>
    /// A symbol as users import it, for a message: <c>numpy.fix</c> for <c>numpy.lib._ufunclike_impl.fix</c>. It stays
    /// as it is when no package exports it.
    /// </summary>
    public static string Shown(string symbol, PythonEnvironment environment)
    {
        var path = symbol.Split('(', '[')[0];
        var parts = path.Split('.');
        for (var count = parts.Length - 1; count > 0; count--)
        {
            var moduleName = string.Join('.', parts[..count]);
            if (HasPrivatePart(moduleName) && environment.Importer.Import(moduleName).Module is { } module)
            {
                return Shortest(module, string.Join('.', parts[count..])) + symbol[path.Length..];
            }
        }

        return symbol;
    }

    public static bool HasPrivatePart(string dottedName) => dottedName.Split('.').Any(SyntacticNames.IsPrivate);

    public static string In(Module module, string name) =>
        module.Name is "builtins" or "" ? name : $"{module.Name}.{name}";

    private static string Of(FunctionValue function)
    {
        var declaration = function.Declaration;
        if (declaration.Owner is not { } owner)
        {
            return Shortest(function.Module, declaration.Name);
        }

        return $"{Of(function.Module.ClassOf(owner))}.{declaration.Name}";
    }

    /// <summary>Names a definition by the outermost package above it that exports it.</summary>
    private static string Shortest(Module module, string qualifiedName)
    {
        if (module.Source.IsProject)
        {
            return In(module, qualifiedName);
        }

        var name = qualifiedName.Split('.')[0];
        var defined = ModuleLookup.Find(module, name).Value.FullName;
        var exporter = PackagesDownTo(module).FirstOrDefault(Exports);
        return In(exporter ?? module, qualifiedName);

        bool Exports(Module package) =>
            ModuleLookup.Find(package, name) is { IsPresent: true } found && found.Value.FullName == defined;
    }

    /// <summary>For <c>_pytest.config</c>, those of <c>pytest</c> and <c>pytest.config</c> that exist.</summary>
    private static IEnumerable<Module> PackagesDownTo(Module module)
    {
        var alias = module.Source.IsPython ? StandardAliases.GetValueOrDefault(module.Name) : null;
        var parts = (alias ?? module.Name).TrimStart('_').Split('.');
        for (var count = 1; count <= parts.Length; count++)
        {
            var import = new ModuleTerm(0, string.Join('.', parts[..count]));
            if (module.Environment.Importer.Import(import, module).Module is { } package)
            {
                yield return package;
            }
        }
    }
}
