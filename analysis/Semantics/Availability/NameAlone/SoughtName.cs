using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A method that is called, or one of the keywords that it is called with.</summary>
internal sealed record SoughtName(MemberTerm Method, string? Keyword)
{
    /// <summary>The name that a release must have gained, as <see cref="OutlineChanges"/> lists it.</summary>
    public string Name => Keyword is null ? Method.Name : OutlineChanges.OfKeyword(Method.Name, Keyword);

    /// <summary>Null for any other use. Python supplies the special methods in too many ways.</summary>
    public static SoughtName? Of(Use use)
    {
        var sought = use switch
        {
            MemberUse { Call: not null } call => new SoughtName(call.Member, Keyword: null),
            KeywordUse { Call.Callee: MemberTerm method } passed => new SoughtName(method, passed.Keyword),
            _ => null,
        };
        return sought is null || sought.Method.IsImport || SyntacticNames.IsDunder(sought.Method.Name) ? null : sought;
    }

    /// <summary>Seeks it in one class or module. Null when that, or the keyword's method, does not exist.</summary>
    public Lookup? In(NameHolder holder, PythonEnvironment environment)
    {
        if (holder.In(environment) is not { } receiver)
        {
            return null;
        }

        var method = Members.Find(receiver, Method.Name);
        if (Keyword is null || method.IsUnknown)
        {
            return method;
        }

        return method.IsPresent ? KeywordLookup.Find(method.Value, Keyword, site: null) : null;
    }
}
