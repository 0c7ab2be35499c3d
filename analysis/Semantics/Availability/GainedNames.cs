using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The cheap question: whether Python, or a dependency near a file, has gained a member or a keyword of some name since
/// its floor. Few names have, and only a use of one of them is worth inferring types across the project for.
/// </summary>
internal sealed class GainedNames(CheckedFile file)
{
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

    private bool InDependencies(string name) => file.Imports.Dependencies.Any(dependency => In(dependency, name));

    /// <summary>Without a lower bound nearly every name has been gained, and none of them could be an error.</summary>
    private bool In(Dependency dependency, string name)
    {
        var floor = file.Environments.Floor;
        return floor.RangeOf(dependency).Bound is not null
            && floor.SourceOf(dependency)?.Release?.Changes.MayInclude(name, dependency.Releases[^1]) == true;
    }
}
