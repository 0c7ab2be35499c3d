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

    // A public method is left out, since the project's users may call it too.
    private static Lookup Declared(FunctionDeclaration function, Frame frame) =>
        Frameworks.Hook(function) is { } hook ? DottedNames.Find(hook, frame.World)
        : function.Owner is { } owner && Spelling.IsPrivate(function.Name) && frame.Module.ClassOf(owner) is var type
            ? ClassLookup.FindAfter(new SuperValue(type, type.Instance), function.Name)
        : Lookup.Unknown;
}
