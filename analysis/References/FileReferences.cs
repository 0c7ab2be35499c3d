using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.References;

/// <summary>One file's uses, by the name that each spells. Threads that race here make equal tables.</summary>
internal sealed class FileReferences(string path, BoundFile bound)
{
    public string Path { get; } = path;

    public BoundFile Bound { get; } = bound;

    public IReadOnlyList<CallUse> AllCalls => Bound.Uses.Of<CallUse>();

    public IReadOnlyList<ClassUse> Classes => Bound.Uses.Of<ClassUse>();

    /// <summary>The calls, by the last name of what they call.</summary>
    public ILookup<string, CallUse> Calls => field ??= AllCalls.ToLookup(use => NameOf(use.Call.Callee));

    /// <summary>The uses that read, import or write a name or an attribute, by that name.</summary>
    public ILookup<string, Use> Mentions =>
        field ??= Bound.Uses.Where(use => use is NameUse or MemberUse).ToLookup(NameOf);

    /// <summary>What is put into attributes, by the attribute's name.</summary>
    public ILookup<string, InsertionUse> Insertions =>
        field ??= Bound.Uses.Of<InsertionUse>().ToLookup(use => use.Collection.Name);

    /// <summary>The last name of a reference. After <c>from m import a as b</c>, that of <c>b</c> is "a".</summary>
    public string NameOf(Term reference)
    {
        if (reference is GlobalTerm global
            && Bound.Summary.Names.GetValueOrDefault(global.Name)?.Value is MemberTerm { IsImport: true } imported)
        {
            return imported.Name;
        }

        return SyntacticNames.Last(reference) ?? "";
    }

    private string NameOf(Use use) => use switch
    {
        NameUse { Value: GlobalTerm or MemberTerm { IsImport: true } } name => NameOf(name.Value),
        NameUse name => name.Name,
        _ => ((MemberUse)use).Member.Name,
    };
}
