using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Functions that only a library calls, and so never run under a release that has not heard of them.</summary>
internal static class Callbacks
{
    public static bool IsUnknownTo(VersionAssumption assumption, Scope scope, CheckedFile file, PythonEnvironment environment) =>
        scope.Function is { } function
        && Declared(function, file.In(environment)) is { IsAbsent: true } missing
        && missing.Searched.Any(source => source.Key is { } key && assumption.SpeaksFor(key))
        && Declared(function, file.In(file.Environments.Newest)).IsPresent;

    private static Lookup Declared(FunctionDeclaration function, EvaluationContext context)
    {
        if (InjectedValues.Hook(function) is { } hook)
        {
            return DottedNames.Find(hook, context.Environment);
        }

        // A public method is left out, since the project's users may call it too.
        if (function.Owner is not { } owner || !SyntacticNames.IsPrivate(function.Name))
        {
            return Lookup.Unknown;
        }

        var type = context.Module.ClassOf(owner);
        return ClassLookup.FindAfter(new SuperValue(type, type.Instance), function.Name);
    }
}
