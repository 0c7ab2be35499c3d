using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Finds a module that is filled in from outside as it loads: it, or a function that it calls, imports the module and
/// sets names on it. pytest before 3.1 does <c>import pytest; setns(pytest, names)</c>.
/// </summary>
internal static class ModuleHandovers
{
    /// <summary>Whether that may give a dependency's module a name. This parses files, so ask it last.</summary>
    public static bool MayBind(Module module, string name)
    {
        if (module.Source.Dependency is null || module.Summary is not { } summary)
        {
            return false;
        }

        var called = summary.Effects
            .Select(effect => effect.Value)
            .OfType<CallTerm>()
            .Select(call => module.Context.Evaluate(call.Callee))
            .OfType<FunctionValue>()
            .Select(function => function.Module)
            .Where(home => home.Source == module.Source);
        return called.Prepend(module).Distinct().Any(home => SetsOn(module, name, home));
    }

    private static bool SetsOn(Module target, string name, Module home)
    {
        if (home.Files?.Source is not { } path || !SpellsSetattr(home.Source.Files!, path))
        {
            return false;
        }

        var uses = home.Environment.Environments.References.In(home.Source.Files!, path);
        return uses is not null && uses.AllCalls
            .Select(use => use.Call)
            .Where(call => call.Arguments.Any(argument => Imports(argument.Value, target, home.Context)))
            .Any(call => MaySet(call, name, home.Context));
    }

    private static bool Imports(Term term, Module target, EvaluationContext context) =>
        term is ModuleTerm or MemberTerm { IsImport: true } or GlobalTerm
        && SyntacticNames.Last(term) == target.Name.Split('.')[^1]
        && context.Evaluate(term) == target;

    private static bool MaySet(CallTerm call, string name, EvaluationContext context)
    {
        if (call is { Callee: GlobalTerm { Name: "setattr" }, Arguments: [_, var key, _] })
        {
            return StringSet.Of(key.Value, context).Match(name);
        }

        return context.Evaluate(call.Callee) is FunctionValue function
            && function.Declaration.Body.Writes
                .Where(write => write.Kind == DynamicWriteKind.Member)
                .Any(write => StringSet.Of(write.Key, function.Context).Match(name));
    }

    private static bool SpellsSetattr(ISourceTree files, string path)
    {
        try
        {
            return files.Read(path).AsSpan().IndexOf("setattr"u8) >= 0;
        }
        catch (UnreadableException)
        {
            return false;
        }
    }
}
