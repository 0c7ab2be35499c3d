using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>Words the way out for a use that needs a later release than its floor.</summary>
internal static class FloorAdvice
{
    /// <summary>For a floor that the project promised: raise it, or change the code.</summary>
    public static string ForPromised(FloorViolation violation, FloorRemedy? remedy)
    {
        if (remedy is null)
        {
            return ForUnshipped(violation);
        }

        if (Obstacle(remedy) is { } obstacle)
        {
            return $"{Capitalized(CodeChange(violation))}. {obstacle}";
        }

        var raise = Capitalized(Raise(violation, remedy.Bounds[0]));
        var relock = violation.Origin?.Kind == OriginKind.Lock ? " and lock again" : "";
        return $"{raise}{relock}, or {CodeChange(violation)}.";
    }

    /// <summary>For Python or a dependency without a lower bound: declare one.</summary>
    public static string ForUnbounded(FloorViolation violation, FloorRemedy? remedy)
    {
        if (remedy is null)
        {
            return $"Add {Bound(violation)} to a development group.";
        }

        if (Obstacle(remedy) is { } obstacle)
        {
            return $"{Capitalized(CodeChange(violation))}. {obstacle}";
        }

        var bound = remedy.Bounds[0];
        return Capitalized($"{PinnedBy(violation, bound)}declare {Quote.Code(bound.Requirement)}.");
    }

    /// <summary>Code that is not shipped is no reason to drop a release for every user.</summary>
    private static string ForUnshipped(FloorViolation violation)
    {
        if (violation.Source.IsPython)
        {
            return $"Skip this file on older Pythons, or {CodeChange(violation)}.";
        }

        if (violation.Origin?.Kind == OriginKind.Lock)
        {
            return $"Upgrade it in the lock file, or {CodeChange(violation)}.";
        }

        return "This file is not shipped, so skip it on older releases, "
            + $"or add {Bound(violation)} to a development group.";
    }

    private static string Raise(FloorViolation violation, NeededBound bound)
    {
        var pinnedBy = PinnedBy(violation, bound);
        if (bound.Declaration is { Kind: OriginKind.Flag })
        {
            return $"{pinnedBy}raise the floor of {Wording.Distribution(bound.Distribution)} to {bound.Version}";
        }

        if (bound.Declaration is not { } declaration || bound.Raised is not { } raised)
        {
            return $"{pinnedBy}add {Quote.Code(bound.Requirement)}";
        }

        var subject = declaration == violation.Origin ? "it" : Quote.Code(declaration.Text);
        var isValueOfKey = declaration.Written?.IsValueOfKey == true;
        return $"{pinnedBy}raise {subject} to {Quote.Code(isValueOfKey ? raised.Text : bound.Requirement)}";
    }

    /// <summary>The opening that explains a bound on another distribution than the one that is used.</summary>
    private static string PinnedBy(FloorViolation violation, NeededBound bound)
    {
        if (PackageName.Normalize(bound.Distribution) == PackageName.Normalize(violation.Distribution))
        {
            return "";
        }

        return $"it only moves with {Quote.Plain(bound.Distribution)}, so ";
    }

    private static string? Obstacle(FloorRemedy remedy)
    {
        var obstacle = remedy.Bounds.Select(bound => bound.Obstacle).FirstOrDefault(reason => reason is not null);
        return obstacle is null ? null : $"The floor cannot simply be raised: {Quote.Plain(obstacle)}.";
    }

    private static string CodeChange(FloorViolation violation)
    {
        if (violation.Mismatch is { } mismatch)
        {
            var remedy = MismatchWording.Remedy(mismatch);
            return char.ToLowerInvariant(remedy[0]) + remedy[1..];
        }

        return violation.IsSyntax ? "write it the older way" : $"guard the {Wording.Noun(violation.Use)}";
    }

    private static string Bound(FloorViolation violation) => Quote.Code($"{violation.Distribution}>={violation.Since}");

    private static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
