namespace Floorwalker.Analysis.Releases;

/// <summary>A name that a class body or a module's top level binds.</summary>
/// <param name="Parameters">
/// For a <c>def</c>, the names of its parameters, with <see cref="AnyKeyword"/> for a <c>**kwargs</c>. Otherwise null.
/// </param>
internal sealed record MemberOutline(string Name, IReadOnlyList<string>? Parameters)
{
    public const string AnyKeyword = "**";

    public bool Names(string keyword) => Parameters?.Contains(keyword) == true;
}

/// <summary>A class, or the top level of a module.</summary>
/// <param name="Module">The module's dotted name.</param>
/// <param name="Class">The class's name, dotted when it is nested; empty for the module itself.</param>
/// <param name="Bases">The names that its list of bases spells.</param>
internal sealed record ScopeOutline(string Module, string Class, IReadOnlyList<string> Bases)
{
    public bool IsClass => Class.Length > 0;

    public List<MemberOutline> Members { get; init; } = [];
}

/// <summary>A member, with the class or the module that binds it.</summary>
internal readonly record struct OutlineEntry(ScopeOutline Scope, MemberOutline Member);

/// <summary>The names that some modules define, read from their text without parsing it.</summary>
internal sealed class LibraryOutline
{
    public List<ScopeOutline> Scopes { get; init; } = [];

    /// <summary>
    /// Names that something may have though no scope lists them: those assigned after a dot, defined inside a
    /// function, imported under an alias, or spelt as a string that could reach <c>setattr</c>.
    /// </summary>
    public HashSet<string> LooseNames { get; init; } = [];

    /// <summary>The members by name. Ask only once the outline is complete.</summary>
    public ILookup<string, OutlineEntry> Entries => field ??= Scopes
        .SelectMany(scope => scope.Members, (scope, member) => new OutlineEntry(scope, member))
        .ToLookup(entry => entry.Member.Name);

    /// <summary>The classes by name. Ask only once the outline is complete.</summary>
    public ILookup<string, ScopeOutline> Classes =>
        field ??= Scopes.Where(scope => scope.IsClass).ToLookup(scope => scope.Class);

    /// <summary>Some classes and their ancestors, going by the names that their lists of bases spell.</summary>
    public HashSet<ScopeOutline> Lineage(params IEnumerable<ScopeOutline> classes)
    {
        var lineage = new HashSet<ScopeOutline>(classes, ReferenceEqualityComparer.Instance);
        var waiting = new Queue<ScopeOutline>(lineage);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var parent in next.Bases.SelectMany(name => Classes[name]).Where(lineage.Add))
            {
                waiting.Enqueue(parent);
            }
        }

        return lineage;
    }

    /// <summary>Whether anything here may have an attribute of this name.</summary>
    public bool MayHave(string name) => Entries.Contains(name) || LooseNames.Contains(name);

    public static LibraryOutline Join(IReadOnlyList<LibraryOutline> parts) => new()
    {
        Scopes = [.. parts.SelectMany(part => part.Scopes)],
        LooseNames = [.. parts.SelectMany(part => part.LooseNames)],
    };

    public static LibraryOutline Read(BinaryReader reader) => new()
    {
        Scopes = reader.ReadList(() => ReadScope(reader)),
        LooseNames = [.. reader.ReadList(reader.ReadString)],
    };

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Scopes, scope => WriteScope(scope, writer));
        writer.WriteList(LooseNames, writer.Write);
    }

    private static ScopeOutline ReadScope(BinaryReader reader)
    {
        var module = reader.ReadString();
        var name = reader.ReadString();
        var bases = reader.ReadList(reader.ReadString);
        return new ScopeOutline(module, name, bases) { Members = reader.ReadList(() => ReadMember(reader)) };
    }

    private static MemberOutline ReadMember(BinaryReader reader)
    {
        var name = reader.ReadString();
        var isFunction = reader.ReadBoolean();
        return new MemberOutline(name, isFunction ? reader.ReadList(reader.ReadString) : null);
    }

    private static void WriteScope(ScopeOutline scope, BinaryWriter writer)
    {
        writer.Write(scope.Module);
        writer.Write(scope.Class);
        writer.WriteList(scope.Bases, writer.Write);
        writer.WriteList(scope.Members, member => WriteMember(member, writer));
    }

    private static void WriteMember(MemberOutline member, BinaryWriter writer)
    {
        writer.Write(member.Name);
        writer.Write(member.Parameters is not null);
        if (member.Parameters is { } parameters)
        {
            writer.WriteList(parameters, writer.Write);
        }
    }
}
