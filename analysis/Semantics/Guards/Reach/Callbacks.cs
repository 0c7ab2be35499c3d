using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Functions that only a library calls, and so never run under a release that has not heard of them.</summary>
internal static class Callbacks
{
    /// <summary>Whether a function is a hook that the newest release has, and the assumed one does not.</summary>
    public static bool IsUnknownTo(VersionAssumption assumption, Scope scope, CheckedFile file) =>
        scope.Function is { } function && IsUnknownTo(assumption, function, file);

    public static bool IsUnknownTo(VersionAssumption assumption, FunctionDeclaration function, CheckedFile file)
    {
        var missing = Declared(function, file.In(assumption.Environment!));
        if (!missing.IsAbsent || !missing.Searched.Any(source => source.Key is { } key && assumption.SpeaksFor(key)))
        {
            return false;
        }

        var newest = file.In(file.Environments.Newest);
        if (!Declared(function, newest).IsPresent)
        {
            return false;
        }

        if (SyntacticNames.IsPrivate(function.Name) || InjectedValues.Hook(function) is not null)
        {
            return true;
        }

        // The project's users may call a public method too, so it is a hook only when the library is seen to call it.
        return IsCalledByLibrary(function, newest) && !IsCalledByLibrary(function, file.In(assumption.Environment!));
    }

    private static Lookup Declared(FunctionDeclaration function, EvaluationContext context)
    {
        if (InjectedValues.Hook(function) is { } hook)
        {
            return DottedNames.Find(hook, context.Environment);
        }

        if (function.Owner is not { } owner || SyntacticNames.IsDunder(function.Name))
        {
            return Lookup.Unknown;
        }

        var type = context.Module.ClassOf(owner);
        return ClassLookup.FindAfter(new SuperValue(type, type.Instance), function.Name);
    }

    private static bool IsCalledByLibrary(FunctionDeclaration method, EvaluationContext context)
    {
        var homes = context.Module.ClassOf(method.Owner!).Lineage
            .Select(type => type.Module)
            .Where(module => module.Source.Dependency is not null)
            .Distinct()
            .ToList();
        if (homes.Exists(module => SourceText.InModule(module, $"self.{method.Name}")))
        {
            return true;
        }

        return SourceText.IsDistinctive(method.Name)
            && homes.Exists(module => SourceText.Anywhere(module.Source, $".{method.Name}"));
    }
}
