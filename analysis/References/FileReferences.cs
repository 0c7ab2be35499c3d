using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.References;

/// <summary>One file's uses, by the name that each spells.</summary>
internal sealed class FileReferences
{
    public FileReferences(string path, BoundFile bound)
    {
        Path = path;
        Bound = bound;
        AllCalls = [.. bound.Uses.OfType<CallUse>()];
        Classes = [.. bound.Uses.OfType<ClassUse>()];
        Calls = AllCalls.ToLookup(use => NameOf(use.Call.Callee));
        Insertions = bound.Uses.OfType<InsertionUse>().ToLookup(use => use.Collection.Name);
        Mentions = bound.Uses.Where(use => use is NameUse or MemberUse).ToLookup(NameOf);
    }

    public string Path { get; }

    public BoundFile Bound { get; }

    public IReadOnlyList<CallUse> AllCalls { get; }

    public IReadOnlyList<ClassUse> Classes { get; }

    /// <summary>The calls, by the last name of what they call.</summary>
    public ILookup<string, CallUse> Calls { get; }

    /// <summary>The uses that read, import or write a name or an attribute, by that name.</summary>
    public ILookup<string, Use> Mentions { get; }

    /// <summary>What is put into attributes, by the attribute's name.</summary>
    public ILookup<string, InsertionUse> Insertions { get; }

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
