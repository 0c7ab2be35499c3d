using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads what a library says of itself with <c>@since</c>.</summary>
internal static class SinceMarkers
{
    /// <summary>The versions marked on what a look-up found in a dependency.</summary>
    public static IEnumerable<ReleaseVersion> Of(Lookup found)
    {
        if (found.Symbol is not { } symbol)
        {
            return [];
        }

        var origin = Definitions.Origins(symbol).Last();
        return origin.Module.Source.Release is null ? [] : Versions(MarkersOn(origin));
    }

    /// <summary>The violation when what a use names is marked with a version above the declared bound.</summary>
    public static FloorViolation? On(ApiUse apiUse, Lookup found, CheckedFile file, PythonEnvironment floor)
    {
        // What the project re-exports was reported where it was imported.
        if (found.Symbol is not { Module.Source.Release: not null } symbol || Of(found).Max() is not { } since)
        {
            return null;
        }

        var context = file.In(floor);
        var source = Definitions.Origins(symbol).Last().Module.Source;
        var bound = new DeclaredBound(apiUse.Use, apiUse.Failure, source, file, floor);

        // A member of a class that is itself too new has that class for its one cause.
        var holder = symbol.Owner ?? ConstructedClass(apiUse.Use, context);
        if (holder is not null && OnClass(holder).Any(version => bound.Violation(version, symbol: "") is not null))
        {
            return null;
        }

        return bound.Violation(since, apiUse.Describe(context, found));
    }

    /// <summary>The calls that only a later overload takes.</summary>
    public static IEnumerable<FloorViolation> OnOverloads(CheckedFile file) =>
        file.Uses.Of<CallUse>()
            .Where(use => use.FlowContext.Evaluation == Evaluation.Code)
            .Select(use => OnOverloads(use, file))
            .OfType<FloorViolation>();

    private static FloorViolation? OnOverloads(CallUse use, CheckedFile file)
    {
        if (file.Guards.ReachOf(use.FlowContext)?.Floor is not { } floor)
        {
            return null;
        }

        var context = file.In(floor);
        var function = context.Evaluate(use.Call.Callee) as FunctionValue;
        if (function is not { Module.Source.Release: not null, Declaration.Previous: not null })
        {
            return null;
        }

        if (SinceOfCall(function, new CallInContext(use.Call, context)) is not { } since)
        {
            return null;
        }

        var bound = new DeclaredBound(use, Failures.WrongType, function.Module.Source, file, floor);
        return bound.Violation(since, PublicNames.OfCallee(use.Call.Callee, context) + "(...)");
    }

    /// <summary>The version of the earliest overload that takes a call; null when an unmarked one does.</summary>
    private static ReleaseVersion? SinceOfCall(FunctionValue function, CallInContext call)
    {
        var overloads = function.Signatures;
        if (overloads.Count <= 1 || overloads.All(overload => SinceOf(overload, function) is null))
        {
            return null;
        }

        var versions = Overloads.Matching(function, call)
            .Select(overload => SinceOf(overload, function))
            .ToList();
        return versions.Contains(null) ? null : versions.Min();
    }

    private static ReleaseVersion? SinceOf(FunctionDeclaration definition, FunctionValue function) =>
        Versions(Markers.On(definition.Decorators, function.Context)).Max();

    private static ClassValue? ConstructedClass(Use use, EvaluationContext context) =>
        use is KeywordUse keyword ? context.Evaluate(keyword.Call.Callee) as ClassValue : null;

    private static IEnumerable<ReleaseVersion> OnClass(ClassValue type) =>
        Versions(Markers.On(type.Declaration.Decorators, type.Module.Context));

    private static IEnumerable<ApiMarker> MarkersOn(Symbol symbol)
    {
        var inAnnotation = Markers.In(symbol.Declaration.Annotation, symbol.Module.Context);
        var onDefinition = symbol.Declaration.Value switch
        {
            ClassTerm type => Markers.On(type.Class.Decorators, symbol.Context),
            FunctionTerm { Function: { Decorators.IsEmpty: true, Previous: null } } => [],
            FunctionTerm term => MarkersOn(new FunctionValue(term.Function, symbol.Context)),
            _ => [],
        };
        return inAnnotation.Concat(onDefinition);
    }

    /// <summary>A marker on an overload or on a property's setter does not date the function as a whole.</summary>
    private static IEnumerable<ApiMarker> MarkersOn(FunctionValue function) =>
        function.Definitions
            .Where(definition => !function.IsOverload(definition) && !Decoration.IsAccessor(definition))
            .SelectMany(definition => Markers.On(definition.Decorators, function.Context));

    private static IEnumerable<ReleaseVersion> Versions(IEnumerable<ApiMarker> markers)
    {
        foreach (var marker in markers.Where(marker => marker.Kind == MarkerKind.Since))
        {
            if (ReleaseVersion.TryParse(marker.Text, out var version))
            {
                yield return version;
            }
        }
    }
}
