using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Judges a call on a value of unknown type by its name alone. <c>text.removeprefix("v")</c> is too new whatever
/// <c>text</c> is, if nothing in the project, its floors or its Python has such a method and a later release has.
/// </summary>
internal sealed class NameAloneSearch(ApiUse apiUse, SoughtName sought, CheckedFile file, PythonEnvironment floor)
{
    /// <summary>A name that more classes than this define is too common to go by.</summary>
    private const int HolderBudget = 48;

    private readonly string _method = sought.Method.Name;

    private EnvironmentSet Environments => file.Environments;

    /// <summary>The use, held to the classes that gain its name; null when the name does not settle it.</summary>
    public static GuessedUse? Guess(ApiUse apiUse, CheckedFile file, PythonEnvironment floor)
    {
        if (SoughtName.Of(apiUse.Use) is not { } sought || !HasUnknownReceiver(sought, file.In(floor)))
        {
            return null;
        }

        return new NameAloneSearch(apiUse, sought, file, floor).Guess();
    }

    /// <summary>
    /// A receiver that is known only by a class which lacks the method counts too, since it must be of some subclass:
    /// the <c>self</c> of a mixin, or a value that is declared as a library's base class.
    /// </summary>
    private static bool HasUnknownReceiver(SoughtName sought, EvaluationContext context)
    {
        var method = Members.Find(sought.Method, context);
        return method is { IsAbsent: true, Classes.IsEmpty: false } || method.Reason == UnknownReason.UnknownReceiver;
    }

    /// <summary>The questions stand in the order of their cost, and the first few turn nearly every use away.</summary>
    private GuessedUse? Guess()
    {
        if (file.Imports.HasUnread || ProjectNames.IsDefinedIn(file.Bound, sought))
        {
            return null;
        }

        var nearby = file.Imports.Dependencies;
        var mayBeNew = StandardNames.DatedOf(_method).Any() || nearby.Any(MayHaveGained);
        if (!mayBeNew || MayHave(NameHolder.InPython(_method)) || nearby.Any(FloorMayHave))
        {
            return null;
        }

        var gains = nearby.Select(GainIn).Append(GainInPython()).OfType<Gain>().ToList();
        if (gains is not [var gain] || gain.Holders.Count > HolderBudget)
        {
            return null;
        }

        return IsOnlyExplanation(gain) ? new GuessedUse(apiUse, sought, gain.Holders) : null;
    }

    private bool IsOnlyExplanation(Gain gain)
    {
        var gainer = gain.Dependency;
        if (gainer is not null && floor.RangeOf(gainer).Bound is null)
        {
            return false;
        }

        var others = Environments.Dependencies.Declared.Where(IsAlwaysInstalled).Except(file.Imports.Dependencies);
        var everywhere = file.In(floor.WholeProgram);
        return !ProjectNames.MayDefine(sought, Environments.References)
            && HasUnknownReceiver(sought, everywhere)
            && MayBeOfHolder(gain, everywhere)
            && new ValueOrigins(gainer).MayExplain(sought.Method.Receiver, everywhere)
            && others.All(other => !FloorMayHave(other) && GainIn(other) is null);
    }

    /// <summary>A receiver that is known as a library's class can only be of a class that derives from it.</summary>
    private bool MayBeOfHolder(Gain gain, EvaluationContext context)
    {
        var method = Members.Find(sought.Method, context);
        var isKnown = context.Evaluate(sought.Method.Receiver).IsComplete;
        if (!isKnown || !method.IsAbsent || method.Searched.All(source => source.IsProject))
        {
            return true;
        }

        var holders = gain.Holders.Select(holder => holder.In(context.Environment)?.ReceiverClass);
        return holders.Any(holder => holder?.Mro.Contains(method.Classes[0]) == true);
    }

    private bool IsAlwaysInstalled(Dependency dependency) =>
        Environments.Project.DeclarationsOf(dependency.Key).Any(one => one.Kind == RequirementKind.Published)
        && Environments.Project.Requirement(dependency.Key, floor.Key.Python) is not null;

    private Release? FloorOf(Dependency dependency) => floor.SourceOf(dependency)?.Release;

    private bool MayHaveGained(Dependency dependency) =>
        FloorOf(dependency)?.Changes.IsKnownToLack(sought.Name, dependency.Releases[^1]) == false;

    private bool MayHave(IEnumerable<NameHolder> holders) =>
        holders.Any(holder => sought.In(holder, floor) is { IsAbsent: false });

    private bool FloorMayHave(Dependency dependency)
    {
        if (FloorOf(dependency)?.Outline is not { } outline)
        {
            return true;
        }

        if (sought.Keyword is not { } keyword)
        {
            return outline.MayHold(names => names.MayHave(_method));
        }

        if (outline.MayHold(names => names.Entries[_method].Any(entry => entry.Member.Names(keyword))))
        {
            return true;
        }

        // The method may also be one that no class lists, and get the keyword to some other function.
        var whole = outline.Whole!;
        var mayBeMadeAtRunTime = whole.LooseNames.Contains(_method) && whole.LooseNames.Contains(keyword);
        var holders = whole.Entries[_method].Select(entry => NameHolder.Of(entry.Scope)).Distinct().ToList();
        return mayBeMadeAtRunTime || holders.Count > HolderBudget || MayHave(holders);
    }

    /// <summary>The classes of a dependency's floor that have the name in its newest release.</summary>
    private Gain? GainIn(Dependency dependency)
    {
        var oldest = FloorOf(dependency)!;
        var newest = dependency.Releases[^1];
        if (!oldest.Changes.MayInclude(sought.Name, newest) || newest.Outline.Whole is not { } later)
        {
            return null;
        }

        var defining = later.Entries[_method]
            .Where(entry => entry.Scope.IsClass && entry.Member.Parameters is not null)
            .Select(entry => entry.Scope)
            .ToList();

        // A class may have moved to another module since.
        var classNames = defining.Select(scope => scope.Class).ToHashSet();
        var atFloor = oldest.Outline.Whole!.Scopes.Where(scope => classNames.Contains(scope.Class)).ToList();
        var stillThere = defining.Where(scope => atFloor.Exists(old => old.Class == scope.Class));
        var holders = stillThere.Concat(atFloor).Select(NameHolder.Of).Distinct().ToList();
        var upgraded = Environments[floor.Key.With(dependency, newest)];
        return Has(holders, upgraded) ? new Gain(dependency, holders) : null;
    }

    private Gain? GainInPython()
    {
        var holders = NameHolder.InPython(_method).Where(holder => holder.In(floor) is not null).ToList();
        var upgraded = Environments[floor.Key with { Python = PythonVersions.All.Highest }];
        return Has(holders, upgraded) ? new Gain(Dependency: null, holders) : null;
    }

    private bool Has(List<NameHolder> holders, PythonEnvironment environment) =>
        holders.Take(HolderBudget).Any(holder => sought.In(holder, environment)?.IsPresent == true);

    /// <param name="Dependency">Null for Python.</param>
    private sealed record Gain(Dependency? Dependency, List<NameHolder> Holders);
}
