using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Functions that only a library calls, and so never run under a release that has not heard of them.</summary>
internal static class Callbacks
{
    public static bool IsUnknownTo(Scenario scenario, Scope scope, CheckedFile file, World world) =>
        scope.Function is { } function
        && Declared(function, file.In(world)) is { IsAbsent: true } missing
        && missing.Searched.Any(shelf => shelf.Key is { } key && scenario.SpeaksFor(key))
        && Declared(function, file.In(file.Universe.Newest)).IsPresent;

    private static Lookup Declared(FunctionDeclaration function, Frame frame)
    {
        if (Frameworks.Hook(function) is { } hook)
        {
            return DottedNames.Find(hook, frame.World);
        }

        // A public method is left out, since the project's users may call it too.
        if (function.Owner is not { } owner || !Spelling.IsPrivate(function.Name))
        {
            return Lookup.Unknown;
        }

        var type = frame.Module.ClassOf(owner);
        return ClassLookup.FindAfter(new SuperValue(type, type.Instance), function.Name);
    }
}
