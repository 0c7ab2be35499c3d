using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// What a library says of itself with <c>@since</c>. That is compared with the declared bound, whether or not the
/// release of that bound can be read.
/// </summary>
internal static class SinceMarkers
{
    public static IEnumerable<ReleaseVersion> Of(Lookup found) =>
        found.Symbol is { } symbol && Definitions.Origins(symbol).Last() is { Module.Source.Release: not null } origin
            ? Versions(MarksOn(origin))
            : [];

    public static FloorViolation? On(ApiUse need, Lookup found, CheckedFile file, PythonEnvironment floor)
    {
        // What the project re-exports was reported where it was imported.
        if (found.Symbol is not { Module.Source.Release: not null } symbol || Of(found).Max() is not { } since)
        {
            return null;
        }

        // A member of a class that is itself too new has that class for its one cause.
        var (context, source) = (file.In(floor), Definitions.Origins(symbol).Last().Module.Source);
        var holder = symbol.Owner
            ?? (need.Use is KeywordUse keyword ? context.Evaluate(keyword.Call.Callee) as ClassValue : null);
        var holderIsTooNew = holder is not null
            && Versions(Markers.On(holder.Declaration.Decorators, holder.Module.Context))
                .Any(version => Below(version, need.Use, need.Failure, "", source, file, floor) is not null);
        return holderIsTooNew
            ? null
            : Below(since, need.Use, need.Failure, need.Describe(context, found), source, file, floor);
    }

    /// <summary>The calls that only a later overload takes.</summary>
    public static IEnumerable<FloorViolation> OnOverloads(CheckedFile file)
    {
        foreach (var use in file.Uses.OfType<CallUse>().Where(use => use.FlowContext.Evaluation == Evaluation.Code))
        {
            if (OnOverloads(use, file) is { } violation)
            {
                yield return violation;
            }
        }
    }

    private static FloorViolation? OnOverloads(CallUse use, CheckedFile file)
    {
        if (file.Guards.ReachOf(use.FlowContext)?.Floor is not { } floor)
        {
            return null;
        }

        var context = file.In(floor);
        var function = context.Evaluate(use.Call.Callee) as FunctionValue;
        if (function is not { Module.Source.Release: not null, Declaration.Previous: not null }
            || SinceOfCall(function, new CallInContext(use.Call, context)) is not { } since)
        {
            return null;
        }

        var symbol = PublicNames.OfCallee(use.Call.Callee, context) + "(...)";
        return Below(since, use, Failures.WrongType, symbol, function.Module.Source, file, floor);
    }

    /// <summary>The version of the earliest overload that takes a call; null when an unmarked one does.</summary>
    private static ReleaseVersion? SinceOfCall(FunctionValue function, CallInContext call)
    {
        if (function.Signatures.Count <= 1 || function.Signatures.All(overload => SinceOf(overload, function) is null))
        {
            return null;
        }

        var versions = Overloads.Matching(function, call).Select(overload => SinceOf(overload, function)).ToList();
        return versions.Contains(null) ? null : versions.Min();
    }

    private static ReleaseVersion? SinceOf(FunctionDeclaration definition, FunctionValue function) =>
        Versions(Markers.On(definition.Decorators, function.Context)).Max();

    private static IEnumerable<ApiMarker> MarksOn(Symbol symbol) =>
        Markers.In(symbol.Declaration.Annotation, symbol.Module.Context).Concat(symbol.Declaration.Value switch
        {
            ClassTerm type => Markers.On(type.Class.Decorators, symbol.Context),
            FunctionTerm { Function: { Decorators.IsEmpty: true, Previous: null } } => [],
            FunctionTerm term => MarksOn(new FunctionValue(term.Function, symbol.Context)),
            _ => [],
        });

    /// <summary>A mark on an overload or on a property's setter does not date the function as a whole.</summary>
    private static IEnumerable<ApiMarker> MarksOn(FunctionValue function) => function.Definitions
        .Where(definition => !function.IsOverload(definition) && !Decoration.IsAccessor(definition))
        .SelectMany(definition => Markers.On(definition.Decorators, function.Context));

    private static IEnumerable<ReleaseVersion> Versions(IEnumerable<ApiMarker> marks) => marks
        .Where(mark => mark.Kind == MarkerKind.Since)
        .Select(mark => ReleaseVersion.TryParse(mark.Text, out var version) ? version : null).OfType<ReleaseVersion>();

    private static FloorViolation? Below(
        ReleaseVersion since, Use use, Failures failure, string symbol, ModuleSource source, CheckedFile file, PythonEnvironment floor)
    {
        if (floor.RangeOf(source.Dependency!).Bound is not { } bound || bound >= since)
        {
            return null;
        }

        var name = symbol[(symbol.LastIndexOfAny(['.', '(']) + 1)..].TrimEnd('=', ')');
        return IsExposed(bound) || IsExposed(JustBelow(since))
            ? new FloorViolation(use, symbol, source, floor, bound, since)
            : null;

        bool IsExposed(ReleaseVersion version)
        {
            var scenario = new VersionAssumption(source.Key!, version, name) { IsUnread = true };
            return version >= bound && file.Guards.Exposes(use.FlowContext, failure, floor, scenario);
        }
    }

    /// <summary>A version that stands for the last release before another: 2.4.999 for 2.5.</summary>
    private static ReleaseVersion JustBelow(ReleaseVersion version)
    {
        var numbers = version.Release.Reverse().SkipWhile(number => number == 0).Reverse().ToList();
        return numbers.Count == 0
            ? version
            : ReleaseVersion.Parse(string.Join('.', [.. numbers.SkipLast(1), numbers[^1] - 1, 999]));
    }
}
