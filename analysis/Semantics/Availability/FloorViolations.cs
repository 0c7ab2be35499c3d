using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the uses that are absent at the floor and present later.</summary>
internal static class FloorViolations
{
    /// <summary>The verdict on each of a file's API uses.</summary>
    public static Dictionary<ApiUse, UseVerdict> JudgeAll(CheckedFile file)
    {
        var judgesPython = JudgesPython(file);
        IReadOnlyList<ApiUse> needs = [];
        file.Imports.Gains.CompareDuring(() => needs = file.Needs);
        return needs.ToDictionary(apiUse => apiUse, apiUse => Judge(apiUse, file, judgesPython));
    }

    public static List<FloorViolation> In(CheckedFile file, IReadOnlyDictionary<ApiUse, UseVerdict> verdicts)
    {
        var judgesPython = JudgesPython(file);
        var violations = new List<FloorViolation>();
        if (judgesPython && !file.Bound.Summary.IsStub)
        {
            violations.AddRange(NewSyntax.In(file));
        }

        violations.AddRange(ApiUses.Faults(
            file,
            apiUse => verdicts[apiUse].Violation,
            violation => violation.Symbol));
        violations.AddRange(SinceMarkers.OnOverloads(file));
        return violations;
    }

    /// <summary>Holds one use to its floor, and says what came of it.</summary>
    public static UseVerdict Judge(ApiUse apiUse, CheckedFile file) =>
        Judge(apiUse, file, JudgesPython(file));

    private static bool JudgesPython(CheckedFile file) => !ImportConditions.IsChore(file);

    private static UseVerdict Judge(ApiUse apiUse, CheckedFile file, bool judgesPython)
    {
        var place = apiUse.Use.FlowContext;
        if ((place.Caught & apiUse.Failure) != 0)
        {
            return new UseVerdict(UseVerdictKind.Guarded);
        }

        if (file.Guards.ReachOf(place)?.Floor is not { } floor)
        {
            return JudgeUnreached(apiUse, file);
        }

        var verdict = JudgeIn(floor, apiUse, file, judgesPython);
        if (verdict.Kind is not (UseVerdictKind.Unknown or UseVerdictKind.NeverPresent))
        {
            return verdict;
        }

        if (!apiUse.DependsOnInference || !file.Imports.Gains.MayInclude(apiUse.Use))
        {
            return verdict;
        }

        if (JudgeAcrossProject(floor.WholeProgram, apiUse, file, judgesPython) is { } inferred)
        {
            return inferred;
        }

        if (NameAloneSearch.Guess(apiUse, file, floor) is { } guessed)
        {
            var byName = JudgeIn(floor, guessed, file, judgesPython);
            return byName.Kind is UseVerdictKind.TooNew or UseVerdictKind.Guarded ? byName : verdict;
        }

        return verdict;
    }

    /// <summary>
    /// No release that can be read runs this code. The declared bound may be lower than any of them, and an
    /// <c>@since</c> marker then still tells what it lacks.
    /// </summary>
    private static UseVerdict JudgeUnreached(ApiUse apiUse, CheckedFile file)
    {
        var place = apiUse.Use.FlowContext;
        var floor = file.Environments.Floor;
        var testsDependency = file.Guards.Versions(place).Compared.Any(key => key != ModuleSource.PythonKey);
        if (place.IsDead || !testsDependency)
        {
            return new UseVerdict(UseVerdictKind.Guarded);
        }

        var marked = JudgeByMarker(apiUse, apiUse.Find(file.In(floor)), file, floor);
        return marked.Violation is null ? new UseVerdict(UseVerdictKind.Guarded) : marked;
    }

    /// <summary>The verdict under whole-program inference; null when that does not settle it either.</summary>
    private static UseVerdict? JudgeAcrossProject(
        PythonEnvironment floor, ApiUse apiUse, CheckedFile file, bool judgesPython)
    {
        var inferred = apiUse.WithReceiverFrom(file.In(floor));
        var atFloor = inferred.Find(file.In(floor));
        if (atFloor.IsPresent)
        {
            return new UseVerdict(UseVerdictKind.Present, floor, atFloor);
        }

        var hasArrived = atFloor.IsAbsent && inferred.Find(file.In(floor.Environments.Newest)).IsPresent;
        return hasArrived ? JudgeIn(floor, inferred, file, judgesPython) : null;
    }

    private static UseVerdict JudgeIn(PythonEnvironment floor, ApiUse apiUse, CheckedFile file, bool judgesPython)
    {
        var atFloor = apiUse.Find(file.In(floor));
        if (!atFloor.IsAbsent)
        {
            return JudgeByMarker(apiUse, atFloor, file, floor);
        }

        var search = new ArrivalSearch(apiUse, file, floor, atFloor);
        var sources = atFloor.Searched.Where(source => judgesPython || !source.IsPython);
        var verdict = sources.Select(search.In).FirstOrDefault(found => found is not null);
        return verdict ?? new UseVerdict(UseVerdictKind.NeverPresent, floor, atFloor);
    }

    /// <summary>What the floor has may still be marked <c>@since</c> a version above the declared bound.</summary>
    private static UseVerdict JudgeByMarker(ApiUse apiUse, Lookup atFloor, CheckedFile file, PythonEnvironment floor)
    {
        if (atFloor.IsUnknown)
        {
            return new UseVerdict(UseVerdictKind.Unknown, floor, atFloor);
        }

        var violation = SinceMarkers.On(apiUse, atFloor, file, floor);
        var kind = violation is null ? UseVerdictKind.Present : UseVerdictKind.TooNew;
        return new UseVerdict(kind, floor, atFloor) { Violation = violation };
    }
}
