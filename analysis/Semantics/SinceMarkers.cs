using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// What a library says of itself with <c>@since</c>. That is compared with the declared bound, whether or not the
/// release of that bound can be read.
/// </summary>
internal static class SinceMarkers
{
    public static IEnumerable<ReleaseVersion> Of(Lookup found) =>
        found.Symbol is { } symbol && Definitions.Origins(symbol).Last() is { Module.Shelf.Release: not null } origin
            ? Versions(MarksOn(origin))
            : [];

    public static Shortfall? On(Need need, Lookup found, CheckedFile file, World floor)
    {
        // What the project re-exports was reported where it was imported.
        if (found.Symbol is not { Module.Shelf.Release: not null } symbol || Of(found).Max() is not { } since)
        {
            return null;
        }

        // A member of a class that is itself too new has that class for its one cause.
        var (frame, shelf) = (file.In(floor), Definitions.Origins(symbol).Last().Module.Shelf);
        var holder = symbol.Owner
            ?? (need.Use is KeywordUse keyword ? frame.Evaluate(keyword.Call.Callee) as ClassValue : null);
        var holderIsTooNew = holder is not null
            && Versions(Markers.On(holder.Declaration.Decorators, holder.Module.Frame))
                .Any(version => Below(version, need.Use, need.Failure, "", shelf, file, floor) is not null);
        return holderIsTooNew
            ? null
            : Below(since, need.Use, need.Failure, need.Describe(frame, found), shelf, file, floor);
    }

    /// <summary>The calls that only a later overload takes.</summary>
    public static IEnumerable<Shortfall> OnOverloads(CheckedFile file)
    {
        foreach (var use in file.Uses.OfType<CallUse>().Where(use => use.Site.Evaluation == Evaluation.Code))
        {
            if (OnOverloads(use, file) is { } shortfall)
            {
                yield return shortfall;
            }
        }
    }

    private static Shortfall? OnOverloads(CallUse use, CheckedFile file)
    {
        if (file.Guards.ReachOf(use.Site)?.Floor is not { } floor)
        {
            return null;
        }

        var frame = file.In(floor);
        var function = frame.Evaluate(use.Call.Callee) as FunctionValue;
        if (function is not { Module.Shelf.Release: not null, Declaration.Previous: not null }
            || SinceOfCall(function, new PlacedCall(use.Call, frame)) is not { } since)
        {
            return null;
        }

        var symbol = PublicNames.OfCallee(use.Call.Callee, frame) + "(...)";
        return Below(since, use, Failures.WrongType, symbol, function.Module.Shelf, file, floor);
    }

    /// <summary>The version of the earliest overload that takes a call; null when an unmarked one does.</summary>
    private static ReleaseVersion? SinceOfCall(FunctionValue function, PlacedCall call)
    {
        if (function.Signatures.Count <= 1 || function.Signatures.All(overload => SinceOf(overload, function) is null))
        {
            return null;
        }

        var versions = Overloads.Matching(function, call).Select(overload => SinceOf(overload, function)).ToList();
        return versions.Contains(null) ? null : versions.Min();
    }

    private static ReleaseVersion? SinceOf(FunctionDeclaration definition, FunctionValue function) =>
        Versions(Markers.On(definition.Decorators, function.Frame)).Max();

    private static IEnumerable<Mark> MarksOn(Symbol symbol) =>
        Markers.In(symbol.Declaration.Annotation, symbol.Module.Frame).Concat(symbol.Declaration.Value switch
        {
            ClassTerm type => Markers.On(type.Class.Decorators, symbol.Frame),
            FunctionTerm { Function: { Decorators.IsEmpty: true, Previous: null } } => [],
            FunctionTerm term => MarksOn(new FunctionValue(term.Function, symbol.Frame)),
            _ => [],
        });

    /// <summary>A mark on an overload or on a property's setter does not date the function as a whole.</summary>
    private static IEnumerable<Mark> MarksOn(FunctionValue function) => function.Definitions
        .Where(definition => !function.IsOverload(definition) && !Decoration.IsAccessor(definition))
        .SelectMany(definition => Markers.On(definition.Decorators, function.Frame));

    private static IEnumerable<ReleaseVersion> Versions(IEnumerable<Mark> marks) => marks
        .Where(mark => mark.Kind == MarkerKind.Since)
        .Select(mark => ReleaseVersion.TryParse(mark.Text, out var version) ? version : null).OfType<ReleaseVersion>();

    private static Shortfall? Below(
        ReleaseVersion since, Use use, Failures failure, string symbol, Shelf shelf, CheckedFile file, World floor)
    {
        if (floor.RangeOf(shelf.Dependency!).Bound is not { } bound || bound >= since)
        {
            return null;
        }

        var name = symbol[(symbol.LastIndexOfAny(['.', '(']) + 1)..].TrimEnd('=', ')');
        return IsExposed(bound) || IsExposed(JustBelow(since))
            ? new Shortfall(use, symbol, shelf, floor, bound, since)
            : null;

        bool IsExposed(ReleaseVersion version)
        {
            var scenario = new Scenario(shelf.Key!, version, name) { IsUnread = true };
            return version >= bound && file.Guards.Exposes(use.Site, failure, floor, scenario);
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
