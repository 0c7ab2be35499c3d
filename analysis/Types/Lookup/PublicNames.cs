using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>The names under which users know things: <c>click.Context</c>, and not <c>click.core.Context</c>.</summary>
internal static class PublicNames
{
    /// <summary>Modules of Python's that users only ever reach by another name.</summary>
    private static readonly Dictionary<string, string> Fronts = new()
    {
        ["genericpath"] = "os.path",
        ["posixpath"] = "os.path",
        ["_collections_abc"] = "collections.abc",
    };

    public static string Of(ClassValue type) => Shortest(type.Module, type.Declaration.QualifiedName);

    public static string Of(Symbol symbol) =>
        symbol.Owner is { } owner ? $"{Of(owner)}.{symbol.Name}"
        : symbol.Module.Source.IsPython ? Shortest(symbol.Module, symbol.Name)
        : In(symbol.Module, symbol.Name);

    /// <summary>What is called, by the name through which the call reaches it.</summary>
    public static string OfCallee(Term callee, EvaluationContext context) =>
        Definitions.Imported(new TermInContext(callee, context)) is { Module.Source.IsProject: false } symbol ? Of(symbol)
        : context.Evaluate(callee).WithoutNone switch
        {
            ClassValue type => Of(type),
            FunctionValue { Declaration.Owner: { } owner } method =>
                $"{Of(method.Module.ClassOf(owner))}.{method.Declaration.Name}",
            FunctionValue function => Shortest(function.Module, function.Declaration.Name),
            InstanceValue instance => $"{Of(instance.Class)}.__call__",
            _ => SyntacticNames.Last(callee) ?? "the callee",
        };

    public static string In(Module module, string name) =>
        module.Name is "builtins" or "" ? name : $"{module.Name}.{name}";

    private static string Shortest(Module module, string qualifiedName)
    {
        var name = qualifiedName.Split('.')[0];
        var defined = ModuleLookup.Find(module, name).Value;
        var front = module.Source.IsPython ? Fronts.GetValueOrDefault(module.Name) : null;
        var parts = (front ?? module.Name).TrimStart('_').Split('.');
        for (var count = 1; count <= parts.Length && !module.Source.IsProject; count++)
        {
            var import = new ModuleTerm(0, string.Join('.', parts, 0, count));
            if (module.Environment.Importer.Import(import, module).Module is { } package
                && ModuleLookup.Find(package, name) is { IsPresent: true } found
                && found.Value.FullName == defined.FullName)
            {
                return In(package, qualifiedName);
            }
        }

        return In(module, qualifiedName);
    }
}
