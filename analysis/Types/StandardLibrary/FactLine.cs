namespace Floorwalker.Analysis.Types;

/// <summary>One line of facts: a name, its versions, its kind, and then the fields of that kind.</summary>
internal sealed class FactLine(string text)
{
    private const int KindColumn = 2;

    private readonly string[] _columns = text.Split('\t');

    public string Kind => _columns[KindColumn];

    /// <summary>Of a <c>value</c>: its type.</summary>
    public string Annotation => Field(0);

    /// <summary>Of a <c>value</c>: what is assigned to it.</summary>
    public string Assigned => Field(1);

    public string Bases => Field(0);

    public string TypeParameters => Field(1);

    public string Metaclass => Field(2);

    public string ClassDecorators => Field(3);

    public string Parameters => Field(0);

    public string Returns => Field(1);

    public string FunctionDecorators => Field(2);

    /// <summary>Of an <c>all</c>: the names that it adds to <c>__all__</c>.</summary>
    public string ExportedNames => Field(0);

    /// <summary>A field after the kind. Empty ones at the end of a line are not written.</summary>
    private string Field(int position) => _columns.ElementAtOrDefault(KindColumn + 1 + position) ?? "";
}
