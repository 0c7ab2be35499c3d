using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The cheap question: whether Python, or a dependency near a file, has gained a member or a keyword of some name since
/// its floor. Few names have, and only a use of one of them is worth inferring types across the project for.
/// </summary>
internal sealed class GainedNames(CheckedFile file)
{
    private const int TasksAtOnce = 4;

    /// <summary>The modules whose objects reach a file that does not import them.</summary>
    private static readonly string[] EverydayModules =
        ["builtins", "pathlib", "datetime", "collections", "logging", "argparse", "unittest", "asyncio"];

    private readonly Dictionary<(string Name, bool IsCalled), bool> _members = [];

    private HashSet<string> StandardModules => field ??=
        [.. EverydayModules, .. file.Uses.Of<ModuleUse>().Select(use => TopLevel(use.Module.Name))];

    public bool MayInclude(Use use) => use switch
    {
        MemberUse member => MayIncludeMember(member.Member.Name, isCalled: member.Call is not null),
        KeywordUse passed => MayIncludeKeyword(SyntacticNames.Last(passed.Call.Callee) ?? "", passed.Keyword),
        _ => false,
    };

    /// <summary>
    /// Does some work, and meanwhile compares the releases that the file is about to ask about. With an empty cache,
    /// either takes about as long as the other.
    /// </summary>
    public void CompareDuring(Action work)
    {
        var comparisons = ReadsUnknownParameter() ? file.Imports.Dependencies.Select(ComparisonOf) : [];
        List<Action> tasks = [work, .. comparisons.OfType<Action>()];
        Workers.Run(tasks, TasksAtOnce);
    }

    private static string TopLevel(string module) => module.Split('.')[0].TrimStart('_');

    /// <summary>
    /// Some class of Python's gains a name such as <c>name</c> or <c>copy</c> in every release, and nearly every use of
    /// such a name is of something else.
    /// </summary>
    private static bool IsCommonInPython(string member, bool isCalled) => StandardNames.Of(member)
        .Any(fact => fact is { IsDated: false, Class.Length: > 0 } && (!isCalled || fact.Module == "builtins"));

    private bool MayIncludeMember(string name, bool isCalled)
    {
        if (SyntacticNames.IsDunder(name))
        {
            return false;
        }

        if (!_members.TryGetValue((name, isCalled), out var isGained))
        {
            isGained = (InPython(name, keyword: null) && !IsCommonInPython(name, isCalled)) || InDependencies(name);
            _members[(name, isCalled)] = isGained;
        }

        return isGained;
    }

    private bool MayIncludeKeyword(string callee, string keyword) =>
        InPython(callee, keyword) || InDependencies(OutlineChanges.OfKeyword(callee, keyword));

    private bool InPython(string member, string? keyword)
    {
        var environments = file.Environments;
        return StandardNames.DatedOf(member).Any(fact => fact.Class.Length > 0
            && fact.ChangesAfter(environments.Pythons.Lowest)
            && StandardModules.Contains(TopLevel(fact.Module))
            && IsGained(fact, member, keyword));
    }

    private bool IsGained(StandardName fact, string member, string? keyword)
    {
        if (file.Environments.Floor.PythonClass(fact.Module, fact.Class) is not { } type)
        {
            return false;
        }

        var atFloor = Members.Find(type.Instance, member);
        if (keyword is null)
        {
            return atFloor.IsAbsent;
        }

        return fact.Parameters().Contains(keyword) && KeywordLookup.Find(atFloor.Value, keyword, site: null).IsAbsent;
    }

    private bool InDependencies(string name) => file.Imports.Dependencies.Any(
        dependency => ChangesOf(dependency)?.MayInclude(name, dependency.Releases[^1]) == true);

    /// <summary>Without a lower bound nearly every name has been gained, and none of them could be an error.</summary>
    private ReleaseChanges? ChangesOf(Dependency dependency)
    {
        var floor = file.Environments.Floor;
        return floor.RangeOf(dependency).Bound is null ? null : floor.SourceOf(dependency)?.Release?.Changes;
    }

    /// <summary>Null when there is nothing to read.</summary>
    private Action? ComparisonOf(Dependency dependency)
    {
        if (ChangesOf(dependency) is not { } changes || !changes.IsUnread(dependency.Releases[^1]))
        {
            return null;
        }

        return () => changes.To(dependency.Releases[^1]);
    }

    /// <summary>The commonest cause of a question here, and one that shows without reading any dependency.</summary>
    private bool ReadsUnknownParameter()
    {
        var context = file.In(file.Environments.Floor);
        return !file.Bound.Summary.IsStub && file.Uses.Of<MemberUse>().Any(use =>
            use is { Access: Access.Read, Member.Receiver: ParameterTerm { Parameter.Annotation: null } parameter }
            && !SyntacticNames.IsDunder(use.Member.Name)
            && !context.Evaluate(parameter).IsKnown);
    }
}
