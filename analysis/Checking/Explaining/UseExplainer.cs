using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Puts the verdict on a use into words. A check stops at the first ground for silence. This looks on, so that a use
/// is called guarded only when the floor really lacks it.
/// </summary>
internal sealed class UseExplainer(CheckedFile file)
{
    public ExplainedUse Explain(ApiUse apiUse, UseVerdict verdict)
    {
        if (verdict.Violation is { } violation)
        {
            return TooNew(apiUse, violation);
        }

        var atFloor = Find(apiUse, file.Environments.Floor);
        var seen = atFloor;
        if (verdict is { Floor: { } reached, AtFloor: { } found })
        {
            seen = Sharpened(apiUse, new PlacedLookup(reached, found));
        }

        if (seen.Lookup.IsUnknown)
        {
            var reason = seen.Lookup.Reason!;
            return Described(apiUse, seen, "unknown", reason.Sentence) with { Cause = reason.Id };
        }

        if (seen.Lookup.IsPresent)
        {
            return atFloor.Lookup.IsAbsent ? Guarded(apiUse, atFloor, seen) : Present(apiUse, seen);
        }

        if (verdict.Kind == UseVerdictKind.Guarded)
        {
            return Guarded(apiUse, seen, within: null);
        }

        if (seen.Source is { IsPython: true } && ImportConditions.IsChore(file))
        {
            return Described(apiUse, seen, "guarded", "The floor lacks it, but only the developers run this file.");
        }

        return Described(apiUse, seen, "absent", "The floor lacks it, and no later release is known to have it.");
    }

    private static string NameOf(ApiUse apiUse) => apiUse.Use switch
    {
        ModuleUse import => new string('.', import.Module.Level) + import.Module.Name,
        KeywordUse => $"{apiUse.Name}=",
        _ => apiUse.Name,
    };

    private static string? TypeName(Value value)
    {
        var names = value.Alternatives.Select(alternative => alternative switch
        {
            InstanceValue instance => PublicNames.Of(instance.Class),
            ClassValue type => $"type[{PublicNames.Of(type)}]",
            Module module => $"module {module.Name}",
            SuperValue super => $"super({PublicNames.Of(super.After)})",
            _ => alternative.FullName ?? "unknown",
        });
        return value.IsKnown ? string.Join(" | ", names.Distinct()) : null;
    }

    private PlacedLookup Find(ApiUse apiUse, PythonEnvironment environment) =>
        Sharpened(apiUse, new PlacedLookup(environment, apiUse.Find(file.In(environment))));

    /// <summary>
    /// Asks again with the types of the whole project. A check spares itself that unless a release changed the name.
    /// </summary>
    private PlacedLookup Sharpened(ApiUse apiUse, PlacedLookup seen)
    {
        if (!seen.Lookup.IsUnknown || !apiUse.DependsOnInference || seen.Environment.IsWholeProgram)
        {
            return seen;
        }

        var whole = seen.Environment.WholeProgram;
        var found = apiUse.Find(file.In(whole));
        return found.IsPresent ? new PlacedLookup(whole, found) : seen;
    }

    private ExplainedUse TooNew(ApiUse apiUse, FloorViolation violation)
    {
        var distribution = Wording.Distribution(violation.Distribution);
        var reason = $"It came with {distribution} {violation.Since}, and {violation.Floor} lacks it.";
        return new ExplainedUse(file.Path, apiUse.Use.Span, NameOf(apiUse), "too-new", reason)
        {
            Symbol = violation.Symbol,
            Receiver = ReceiverOf(apiUse, violation.Environment),
            Distribution = violation.Distribution,
            Floor = violation.Floor.Text,
            Origin = Origin.InFile(violation.Origin),
        };
    }

    private ExplainedUse Present(ApiUse apiUse, PlacedLookup seen)
    {
        var reason = seen.Source is { IsProject: true } ? "The project defines it." : "The floor has it.";
        return Described(apiUse, seen, "present", reason);
    }

    /// <param name="absent">The look-up that failed.</param>
    /// <param name="within">The look-up at the lowest release that a version test lets in, when that has it.</param>
    private ExplainedUse Guarded(ApiUse apiUse, PlacedLookup absent, PlacedLookup? within)
    {
        var guard = new GuardFinder(file, apiUse, absent).Find();
        var present = within ?? Find(apiUse, file.Environments.Newest);
        return Described(apiUse, absent, "guarded", $"The floor lacks it, but {guard.Clause}.") with
        {
            Symbol = SymbolOf(apiUse, present),
            GuardLines = guard.Lines,
        };
    }

    private ExplainedUse Described(ApiUse apiUse, PlacedLookup seen, string verdict, string reason) =>
        new(file.Path, apiUse.Use.Span, NameOf(apiUse), verdict, reason)
        {
            Symbol = SymbolOf(apiUse, seen),
            Receiver = ReceiverOf(apiUse, seen.Environment),
            Distribution = seen.Source?.Dependency?.Name ?? seen.Source?.Key,
            Floor = seen.Version?.Text,
            Origin = Origin.InFile(seen.Origin),
        };

    private string? SymbolOf(ApiUse apiUse, PlacedLookup seen) =>
        seen.Lookup.IsPresent ? apiUse.Describe(file.In(seen.Environment), seen.Lookup) : null;

    private string? ReceiverOf(ApiUse apiUse, PythonEnvironment environment)
    {
        if (apiUse.Use is not MemberUse { Member: var member } use)
        {
            return null;
        }

        return TypeName(Narrowing.Apply(use.FlowContext.Guard, holds: true, member.Receiver, file.In(environment)));
    }
}
